import { hint } from '../../../support/explanations.js';
import { WeakbindError } from '../../../support/weakbind-error.js';
import type { Validation } from '../../../validation/validation.js';
import { attachMessage, type MessageSubject } from '../../forms/message.js';
import { attachValidate } from '../../forms/validate.js';
import { fieldsOf, type FieldPath, type ValidatedField } from '../../forms/validated-field.js';
import { valueOf, type Attach, type Declaration } from '../declaration.js';
import { checkFirstName, locator, reader, rootScope } from '../paths.js';
import type { Scope } from '../scope.js';
import type { Read } from '../surroundings.js';
import type { Path } from '../syntax.js';

export function validate(declaration: Declaration): Attach {
  const find = valueOf(declaration);
  return (binding, scope) => attachValidate(binding, () => find(scope));
}

export function error(declaration: Declaration): Attach {
  const term = declaration.term as Path;
  const find = subjectFinder(term, declaration);
  const name = term.path.join('.').replaceAll('.[', '[');
  const message = `No validation around this element has a field "${name}", so it would never show a message.${hint("Check the name, and that the field is in the validation's model.")}`;
  // One row tells of the mistake that all have.
  let isReported = false;
  return (binding, scope) =>
    attachMessage(
      binding,
      (validations) => find(scope, validations),
      () => {
        if (!isReported) binding.fail(new WeakbindError('unknown-path', message));
        isReported = true;
      },
    );
}

/** Finds the field that an `error` names: by a path as `value` takes it, or by its path in the model. */
function subjectFinder(
  term: Path,
  { around }: Declaration,
): (scope: Scope, validations: readonly Validation[]) => MessageSubject {
  const last = term.path.at(-1);
  if (last === '$root') {
    return (scope, validations) => {
      const nearest = inNearest(validations, []);
      const own = fieldsOfObject(validations, rootScope(scope).item);
      // A child view with no validation of its own is a part of its parent's model.
      return {
        fields: own.some((it) => it.validation === validations[0]) ? own : [...nearest, ...own],
      };
    };
  }
  if (last === '$item' && !around.levels.at(-1)?.keyedByIndex) {
    const item = reader(term, around);
    return (scope, validations) => ({ fields: fieldsOfObject(validations, item(scope)) });
  }

  const locate = locator(term, around, { checked: false });
  const pathInModel = around.levels.length ? undefined : modelPathReader(term, around);
  return (scope, validations) => {
    const property = locate(scope);
    const fields = fieldsOf(validations, property);
    if (!pathInModel) return { property, fields, isIncomplete: property.holder == null };
    // Only where the view model is itself the model can a name that it lacks be called a mistake.
    const isInViewModel = term.path[0]! in around.viewModel;
    if (!isInViewModel && fieldsOfObject(validations.slice(0, 1), scope.item).length) {
      checkFirstName(term.path, around);
    }
    if (fields[0]?.validation === validations[0]) return { property, fields };
    if (isInViewModel && fields.length) return { property, fields };
    const isIncomplete = isInViewModel && property.holder == null;
    return { property, fields: inNearest(validations, pathInModel(scope)), isIncomplete };
  };
}

function modelPathReader({ steps }: Path, around: Declaration['around']): Read<FieldPath> {
  const reads = steps.map((step) => ('name' in step ? () => step.name : reader(step.key, around)));
  return (scope) => reads.map((read) => String(read(scope)));
}

function inNearest([validation]: readonly Validation[], path: FieldPath): ValidatedField[] {
  return validation ? [{ validation, path }] : [];
}

/** The field that an object is, in each validation whose model has it. */
function fieldsOfObject(validations: readonly Validation[], holder: unknown): ValidatedField[] {
  return fieldsOf(validations, { holder, key: '' }).map(({ validation, path }) => ({
    validation,
    path: path.slice(0, -1),
  }));
}
