// What bindings and adapters ask of a `Validation`. Only its types are imported, so it stays optional.
import { hasMethod, isObject } from '../../support/arguments.js';
import type { FieldState, Validation } from '../../validation/validation.js';
import type { PropertyRef } from '../../model/property-ref.js';

export type FieldPath = readonly (string | number)[];

/** A field of one validation. A child's field may be in its own validation and in its parent's. */
export interface ValidatedField {
  readonly validation: Validation;
  readonly path: FieldPath;
}

export function isValidation(value: unknown): value is Validation {
  return hasMethod(value, 'pathOf');
}

/** Where a property stands in a validation's model. Ask each time: a row may move, or leave. */
export function pathOf(
  validation: Validation | undefined,
  { holder, key }: PropertyRef,
): FieldPath | undefined {
  return isObject(holder) ? validation?.pathOf(holder, String(key)) : undefined;
}

/** The field that a property is, in each validation whose model has it. */
export function fieldsOf(
  validations: readonly Validation[],
  property: PropertyRef,
): ValidatedField[] {
  return validations.flatMap((validation) => {
    const path = pathOf(validation, property);
    return path ? [{ validation, path }] : [];
  });
}

/** Whether the message on show is that of an error, and not of a warning. */
export function showsError(field: FieldState | undefined): boolean {
  return !!field?.touched && field.issues.some(({ severity }) => severity === 'error');
}

export function anyShowsError(fields: readonly ValidatedField[]): boolean {
  return fields.some(({ validation, path }) => showsError(validation.field(path)));
}
