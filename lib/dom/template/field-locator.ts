import { untracked } from 'mobx';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { PropertyRef } from '../../model/property-ref.js';
import type { Declaration } from './declaration.js';
import { locator } from './paths.js';
import type { Read } from './surroundings.js';
import { describeUnobservable, isUnobservableField } from './unobservable.js';

/** Finds the property of a control, and tells of a view model that has forgotten to be observable. */
export function fieldLocator({ term, around }: Declaration): Read<PropertyRef> {
  const locate = locator(term, around);
  if (around.levels.length || !('path' in term) || term.steps.length > 1) return locate;
  const { name } = term.steps[0];
  let checked = false;
  return (scope) => {
    const viewModel = scope.item as object;
    if (!checked && untracked(() => isUnobservableField(viewModel, name))) {
      const message = describeUnobservable(viewModel, name);
      around.reporter?.report(new WeakbindError('invalid-binding', message));
    }
    checked = true;
    return locate(scope);
  };
}
