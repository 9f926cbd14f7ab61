import { isObservable } from 'mobx';
import { WeakbindError } from '../../support/weakbind-error.js';
import { reportAt } from '../engine/binding.js';
import type { PropertyRef } from '../forms/property-ref.js';
import type { Declaration } from './declaration.js';
import { classOf, locator, type Read } from './paths.js';

/** Finds the property of a control, and tells of a class that has forgotten to be observable. */
export function fieldLocator({ term, around, element }: Declaration): Read<PropertyRef> {
  const { viewModel, levels } = around;
  const name = 'path' in term && !levels.length ? term.path.join('.') : '';
  // MobX turns a field into an accessor.
  const field = Object.getOwnPropertyDescriptor(viewModel, name);
  const className = field?.writable && !isObservable(field.value) && classOf(viewModel);
  if (className) {
    const message = `${className}.${name} is not observable, so the page cannot follow it. Call makeAutoObservable or makeObservable in the constructor.`;
    const error = new WeakbindError('invalid-binding', message);
    reportAt(element, element.getAttribute('data-bind')!, error);
  }
  return locator(term, around);
}
