import type { Validation } from '../../../validation/validation.js';
import { FormValidation } from '../../forms/form-validation.js';
import { formOf, validators } from '../../forms/form.js';
import { pathOf, type FieldPath } from '../../forms/validated-field.js';
import { checkInert } from '../../writers/text.js';
import type { BindingKind } from '../binding-kind.js';
import { invalid, valueOf, type Declaration } from '../declaration.js';
import { checkFirstName, locator, reader } from '../paths.js';
import type { Scope } from '../scope.js';

/** `validate: path` */
export const validate: BindingKind = {
  syntax: {},
  accepts: 'validation',
  starts: 'validation',
  check({ element }) {
    if (element.localName !== 'form') invalid('validate goes on a <form>.');
  },
  compile(declaration) {
    const find = valueOf(declaration);
    return (binding, scope) => new FormValidation(binding, () => find(scope));
  },
};

/** `error: path` */
export const error: BindingKind = {
  syntax: {},
  accepts: 'validated-field',
  starts: 'validation',
  check({ element, term }) {
    checkInert(element);
    if (!('path' in term)) invalid('error needs the path of a field.');
  },
  compile(declaration) {
    const find = fieldFinder(declaration);
    return (binding, scope) => {
      const validator = validators.get(formOf(binding.node)!);
      if (!(validator instanceof FormValidation)) {
        invalid('error goes inside a <form> that has validate.');
      }
      validator.showMessage(binding, (validation) => find(scope, validation));
    };
  },
};

/** Finds the field that an `error` names: by a path as `value` takes it, or by its path in the model. */
function fieldFinder({
  term,
  around,
}: Declaration): (scope: Scope, validation: Validation) => FieldPath | undefined {
  const names = 'path' in term ? term.path : [];
  const last = names.at(-1);
  if (last === '$root') return () => [];
  if (last === '$item' && !around.levels.at(-1)?.keyedByIndex) {
    const item = reader(term, around);
    return (scope, validation) => pathOfObject(validation, item(scope));
  }
  const locate = locator(term, around, { checked: false });
  if (around.levels.length) return (scope, validation) => pathOf(validation, locate(scope));
  return (scope, validation) => {
    // Only where the view model is itself the model can a name that it lacks be called a mistake.
    if (!(names[0]! in around.viewModel) && pathOfObject(validation, around.viewModel)) {
      checkFirstName(names, around);
    }
    return pathOf(validation, locate(scope)) ?? names;
  };
}

function pathOfObject(validation: Validation, holder: unknown): FieldPath | undefined {
  return pathOf(validation, { holder, key: '' })?.slice(0, -1);
}
