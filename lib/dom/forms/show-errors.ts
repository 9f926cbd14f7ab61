// A submit that is refused always shows why.

import { runInAction } from 'mobx';
import { focusedNear, unfold } from '../engine/focus.js';
import { controls, controlsOf, type Submit } from './bound-controls.js';
import { elementsOf, isDisabled, submitButtonsOf } from './form-owner.js';
import { FormState } from './form-state.js';
import { messages, validatorsAround, windowedLists } from './validators.js';

/**
 * Focuses the form's first invalid control that can take the focus. For a refusal that has no such
 * control, goes to its message, or else has the browser show one.
 */
export function showWhy(submit: Submit): void {
  runInAction(() => {
    const { form, gates, shown } = submit;
    if (submit.isRefused) for (const it of elementsOf(form)) windowedLists.get(it)?.(submit);
    const ofForm = FormState.of(form).validation;
    const invalid = elementsOf(form).filter(
      (element) => controls.get(element)?.gate?.blames(element) || ofForm?.blames(element),
    );
    if (shown && invalid.includes(shown)) return;
    const focused = invalid.find(takeFocus);
    submit.shown = focused ?? invalid[0];
    if (focused) {
      // With no validation there is no `error` binding either, so the browser shows the message.
      if (!validatorsAround(focused).length)
        (focused as Partial<HTMLInputElement>).reportValidity?.();
    } else if (submit.shown || submit.isRefused) {
      const text =
        gates[0]!.firstError?.() ??
        (submit.shown as HTMLInputElement | undefined)?.validationMessage;
      if (!focusMessage(form) && text) showAtButton(submit, text);
    }
  });
}

function focusMessage(form: HTMLFormElement): boolean {
  return elementsOf(form).some((element) => {
    if (!messages.get(element)?.showsError()) return false;
    if (!element.hasAttribute('tabindex')) element.setAttribute('tabindex', '-1');
    return takeFocus(element);
  });
}

function takeFocus(element: Element): boolean {
  if (isDisabled(element)) return false;
  unfold(element);
  (element as HTMLElement).focus();
  // A custom element may hand the focus to one of its children.
  return element.contains(focusedNear(element) ?? null);
}

/** The browser shows a message only at an element that is invalid, and only for as long as it is. */
function showAtButton({ form, submitter }: Submit, text: string): void {
  const anchors = [
    submitter,
    ...submitButtonsOf(form),
    ...controlsOf(form).map((it) => it.element),
  ];
  const anchor = (anchors as (HTMLInputElement | null)[]).find(
    (it) => it?.isConnected && it.willValidate && it.validity.valid,
  );
  if (!anchor) return;
  const state = FormState.of(form);
  const ends = ['blur', 'click', 'input'];
  const hide = (): void => {
    state.hideMessage = undefined;
    for (const type of ends) anchor.removeEventListener(type, hide, true);
    if (anchor.validationMessage === text) anchor.setCustomValidity('');
  };
  for (const type of ends) anchor.addEventListener(type, hide, true);
  state.hideMessage = hide;
  anchor.setCustomValidity(text);
  anchor.reportValidity();
}
