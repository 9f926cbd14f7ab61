// What bindings and adapters ask of a `Validation`. Only its types are imported, so it stays optional.
import { hasMethod, isObject } from '../../support/arguments.js';
import type { FieldState, Validation } from '../../validation/validation.js';
import type { PropertyRef } from './property-ref.js';

export type FieldPath = readonly (string | number)[];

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

/** Whether the message on show is that of an error, and not of a warning. */
export function showsError(field: FieldState | undefined): boolean {
  return !!field?.touched && field.issues.some(({ severity }) => severity === 'error');
}
