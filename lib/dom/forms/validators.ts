// Where the `validate` bindings are. Nothing here imports what they do, so a page that has none
// loads none of it.
import type { Validation } from '../../validation/validation.js';
import { NodeChanges } from '../engine/contents.js';
import { unshadowed } from '../engine/unshadowed.js';
import type { Submit } from './bound-controls.js';
import type { FieldTexts } from './field-texts.js';
import { elementsOf, formOf } from './form-owner.js';

/** A `validate` binding, on a form or on an element inside one. */
export interface Validator {
  /** Observable. */
  readonly validation: Validation | undefined;
  /** By field, the ids of the messages, and the refusals of fields that no validation knows. */
  readonly messageIds: FieldTexts;
  readonly refusals: FieldTexts;
}

export const validators = new WeakMap<Node, Validator>();

/** The elements whose `error` binding can say whether it shows an error. */
export const messages = new WeakMap<Node, { showsError(): boolean }>();

/** The templates of lists that render only some rows. Each is to render its first invalid one. */
export const windowedLists = new WeakMap<Node, (submit: Submit) => void>();

/** Changes in which validators an element has. */
export const validatorChanges = /* @__PURE__ */ new NodeChanges();

/** The validators around an element, from the nearest out to that of its form. */
export function validatorsAround(element: Element): Validator[] {
  const form = formOf(element);
  const found: Validator[] = [];
  let node: Element | null = element;
  for (; node && node !== form; node = unshadowed(node).parentElement) {
    const validator = validators.get(node);
    // A control may stand in one form and belong to another.
    if (validator && formOf(node) === form) found.push(validator);
  }
  const outermost = form && validators.get(form);
  return outermost ? [...found, outermost] : found;
}

/** The validations that a submit of the form must pass. */
export function validationsIn(form: HTMLFormElement): Validation[] {
  return validationsOf([form, ...elementsOf(form)].flatMap((it) => validators.get(it) ?? []));
}

export function validationsOf(some: readonly Validator[]): Validation[] {
  return [...new Set(some.flatMap(({ validation }) => validation ?? []))];
}

/** The validators around an element, from the nearest out. Observable. */
export function followValidators(element: Element): Validator[] {
  validatorChanges.track(element);
  return validatorsAround(element);
}
