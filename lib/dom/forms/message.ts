import { afterReactions } from '../../mobx/after-reactions.js';
import type { PropertyRef } from '../../model/property-ref.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Validation } from '../../validation/validation.js';
import type { Binding } from '../engine/binding.js';
import { followLocale, localeOf } from '../engine/locale.js';
import { setAttribute } from '../writers/shared-attributes.js';
import { writeText } from '../writers/text.js';
import { controlsBoundTo } from './bound-controls.js';
import { namesOf, sharedText } from './field-texts.js';
import { whenInForm } from './validate.js';
import { anyShowsError, showsError, type ValidatedField } from './validated-field.js';
import { followValidators, messages, validationsOf, validatorsAround } from './validators.js';

/** What an `error` binding names. */
export interface MessageSubject {
  /** The field, in each validation that may speak of it, the nearest first. */
  readonly fields: readonly ValidatedField[];
  /** The property that the path leads to, if it leads to one. */
  readonly property?: PropertyRef;
  /** Whether the path meets `null`, so that it is too early to call it a mistake. */
  readonly isIncomplete?: boolean;
}

let messageCount = 0;

/**
 * Shows a field's message in an element.
 *
 * @param onUnknown - Called if no validation around the element can ever speak of the field.
 */
export function attachMessage(
  binding: Binding<Element>,
  find: (validations: readonly Validation[]) => MessageSubject,
  onUnknown: () => void,
): void {
  const start = (): void => {
    if (validatorsAround(binding.node).length) return showMessage(binding, find, onUnknown);
    const message = 'error goes inside a <form> that has validate, or inside an element that has.';
    binding.fail(new WeakbindError('invalid-binding', message));
  };
  if (validatorsAround(binding.node).length) start();
  else whenInForm(binding, start);
}

function showMessage(
  binding: Binding<Element>,
  find: (validations: readonly Validation[]) => MessageSubject,
  onUnknown: () => void,
): void {
  const element = binding.node;
  const findSubject = (): MessageSubject => find(validationsOf(validatorsAround(element)));
  const shareId = sharedText(binding);
  element.id ||= `weakbind-message-${++messageCount}`;
  if (!element.hasAttribute('role') && !element.hasAttribute('aria-live')) {
    element.setAttribute('aria-live', 'polite');
  }
  messages.set(element, { showsError: () => anyShowsError(findSubject().fields) });
  binding.onClose(() => messages.delete(element));

  let isChecked = false;
  followLocale(binding);
  binding.watch(
    () => {
      const validators = followValidators(element);
      const validations = validationsOf(validators);
      const { fields, property, isIncomplete } = find(validations);
      const names = namesOf(property, fields);
      const texts = validators.at(-1);
      const locale = localeOf(element);
      const states = fields.map(({ validation, path }) => validation.fieldIn(path, locale));
      const error = texts?.refusals.get(names) ?? states.find(showsError)?.message;
      const message = error ?? states.find((state) => state.message)?.message ?? '';
      const canCheck =
        validations.length === validators.length && !isIncomplete && validators.length > 0;
      return { names, texts, message, severity: error ? 'error' : 'warning', canCheck };
    },
    ({ names, texts, message, severity, canCheck }) => {
      // A live region would read the same text out again.
      if (element.textContent !== message) writeText(message, element);
      setAttribute(element, 'data-severity', message ? severity : null);
      shareId(texts?.messageIds, names, message && element.id);
      if (isChecked || !canCheck) return;
      isChecked = true;
      // The field's control may be bound after its message.
      afterReactions(() => {
        if (!binding.closed && !canHaveMessage(findSubject(), element)) onUnknown();
      });
    },
  );
}

function canHaveMessage({ fields, property }: MessageSubject, element: Element): boolean {
  if (fields.some(({ validation, path }) => validation.covers(path))) return true;
  return !!property && controlsBoundTo(property, element).some((control) => control.canRefuse);
}
