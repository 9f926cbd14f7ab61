import { observable, runInAction, untracked } from 'mobx';
import { isDraftValue, originalOf } from '../../model/originals.js';
import { explains, warn } from '../../support/explanations.js';
import type { Validation } from '../../validation/validation.js';
import { followLocale, localeOf } from '../engine/locale.js';
import { afterPress } from '../engine/press.js';
import { unshadowed } from '../engine/unshadowed.js';
import { claimAttribute } from '../writers/shared-attributes.js';
import { controls, isBoundTo, type BoundControl } from './bound-controls.js';
import { namesOf, sharedText } from './field-texts.js';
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
  const showField = (isInvalid: boolean, messageId: string | undefined): void => {
    claimAttribute(element, 'aria-invalid', showField, isInvalid && 'true');
    claimAttribute(element, 'aria-describedby', showField, messageId);
  };
  /** Stands in for `touched` where the field is in no validation's model. */
  const wasLeft = observable.box(false);

  followLocale(binding);
  binding.watch(
    () => {
      const property = control.locate();
      const validations = findValidations();
      const fields = fieldsOf(validations, property);
      if (explains) untracked(() => suspectModel(validations, property.holder));
      const names = namesOf(property, fields);
      const texts = findTexts?.();
      const { refusal } = control.edit;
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
      if (refusalText) runInAction(() => control.gate?.update(refusalText));
      showField(invalid, messageId);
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
  binding.onClose(() => showField(false, undefined));
}

const suspected = new WeakSet<Validation>();

/** Warns of a validation that checks a draft itself, or its model, while a control edits its `value`. */
function suspectModel(validations: readonly Validation[], holder: unknown): void {
  if (!isDraftValue(holder)) return;
  for (const validation of validations) {
    const { model } = validation;
    const isBeside =
      model === originalOf(holder) ||
      Object.getOwnPropertyDescriptor(model ?? {}, 'value')?.value === holder;
    if (!isBeside || suspected.has(validation)) continue;
    suspected.add(validation);
    warn(
      'A form edits a draft, but its Validation does not see the edits. Give it { model: draft.value }.',
    );
  }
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
