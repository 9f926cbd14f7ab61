import { observable, runInAction } from 'mobx';
import type { Validation } from '../../validation/validation.js';
import { localeOf } from '../converters/conversion.js';
import { afterPress } from '../engine/press.js';
import { unshadowed } from '../engine/unshadowed.js';
import { setAttribute } from '../writers/attributes.js';
import { namesOf, sharedText } from './field-texts.js';
import { controls, isBoundTo, type BoundControl } from './bound-controls.js';
import { anyShowsError, fieldsOf } from './validated-field.js';
import type { Validator } from './validators.js';

/**
 * Ties a control to its field in some validations, the nearest first. Leaving the control touches
 * the field, its `aria-invalid` follows the field, and its refusals are worded by their `messages`.
 *
 * @param findValidations - Tracked.
 * @param findTexts - Gives what the control shares with its `error` binding, where there can be one.
 */
export function joinValidation(
  control: BoundControl,
  findValidations: () => readonly Validation[],
  findTexts?: () => Pick<Validator, 'messageIds' | 'refusals'> | undefined,
): void {
  const { binding, element } = control;
  const shareRefusal = sharedText(binding);
  const describeBy = describer(element);
  /** Stands in for `touched` where the field is in no validation's model. */
  const wasLeft = observable.box(false);

  binding.usesLocale = true;
  binding.watch(
    () => {
      const property = control.locate();
      const validations = findValidations();
      const fields = fieldsOf(validations, property);
      const names = namesOf(property, fields);
      const texts = findTexts?.();
      const { refusal } = control;
      const nearest = fields[0]?.validation ?? validations[0];
      const refusalText = refusal && nearest?.wordRefusal(refusal, localeOf(element));
      // A validation shows the refusals of its own fields.
      const sharesRefusal =
        refusalText && !fields.length && (wasLeft.get() || nearest!.field([]).touched);
      return {
        names,
        texts,
        refusalText,
        sharedRefusal: sharesRefusal ? refusalText : '',
        invalid: anyShowsError(fields),
        messageId: texts?.messageIds.get(names),
      };
    },
    ({ names, texts, refusalText, sharedRefusal, invalid, messageId }) => {
      shareRefusal(texts?.refusals, names, sharedRefusal);
      control.markField(invalid, refusalText);
      describeBy(messageId);
    },
  );
  const countResets = (): number =>
    runInAction(() => findValidations().reduce((sum, it) => sum + it.resets, 0));
  /** The count when a person last came to the control or edited it. */
  let resetsAtUse: number | undefined;
  for (const type of ['focus', 'input']) binding.on(type, () => (resetsAtUse = countResets()));
  onFieldLeft(control, () => {
    // A form that adds an item empties itself, and the focus stays in a field that nobody has tried yet.
    const wasReset = resetsAtUse !== undefined && resetsAtUse !== countResets();
    resetsAtUse = undefined;
    if (wasReset) return;
    wasLeft.set(true);
    for (const { validation, path } of fieldsOf(findValidations(), control.locate())) {
      validation.touch(path);
    }
  });
  binding.onClose(() => describeBy(undefined));
}

/** Calls `run`, in an action, when the focus leaves the control for anything but another of its field. */
function onFieldLeft(control: BoundControl, run: () => void): void {
  const { binding } = control;
  let focused: EventTarget | null;
  const leave = afterPress(binding, (pressed) =>
    runInAction(() => {
      // A press on a label takes the focus away, and only its click gives it to the label's control.
      const labelled = pressed && unshadowed(pressed).closest?.('label')?.control;
      const next = controls.get((labelled ?? focused) as Node);
      focused = null;
      if (!isBoundTo(next, control.locate())) run();
    }),
  );
  binding.on('blur', (event) => {
    focused = (event as FocusEvent).relatedTarget;
    leave();
  });
}

/** Returns a setter of one id in the element's `aria-describedby`, which leaves the others alone. */
function describer(element: Element): (id: string | undefined) => void {
  let current: string | undefined;
  return (id) => {
    if (id === current) return;
    const ids = element.getAttribute('aria-describedby')?.split(/\s+/) ?? [];
    const text = [...ids.filter((other) => other !== current), id ?? ''].join(' ').trim();
    setAttribute(element, 'aria-describedby', text || null);
    current = id;
  };
}
