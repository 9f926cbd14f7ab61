// A submit that is refused always shows why.
import { runInAction } from 'mobx';
import { localeOf } from '../converters/conversion.js';
import { focusedNear } from '../engine/focus.js';
import { shadowHost } from '../engine/node-types.js';
import { isForm, unshadowed } from '../engine/unshadowed.js';
import { elementsOf, isDisabled, submitButtonsOf } from './form-owner.js';
import { controls, controlsOf } from './bound-controls.js';
import type { Submitter } from './submitter.js';
import { anyShowsError, fieldsOf } from './validated-field.js';
import {
  messages,
  validationsIn,
  validationsOf,
  validatorsAround,
  wantsConstraintsChecked,
} from './validators.js';

/** For each form, what takes down the message that the browser shows for it. */
const bubbles = new WeakMap<Node, () => void>();

/**
 * Focuses the form's first invalid control that can take the focus. Returns it, or any invalid one.
 *
 * @param shown - What this returned earlier in the same submit. While that is invalid, the focus stays.
 */
export function showInvalidControl(form: HTMLFormElement, shown?: Element): Element | undefined {
  bubbles.get(form)?.();
  const checksConstraints = wantsConstraintsChecked(form);
  const invalid = runInAction(() =>
    elementsOf(form).filter((element) => isInvalid(element, checksConstraints)),
  );
  if (!invalid.length) return undefined;
  if (shown && invalid.includes(shown)) return shown;
  const focused = invalid.find(takeFocus);
  if (!focused) showOtherErrors(form, null, invalid[0]);
  // With no validation there is no `error` binding either, so the browser shows the message.
  else if (!validatorsAround(focused).length)
    (focused as Partial<HTMLInputElement>).reportValidity?.();
  return focused ?? invalid[0];
}

/** For errors that have no control to focus: goes to their message, or else has the browser show one. */
export function showOtherErrors(
  form: HTMLFormElement,
  submitter: Submitter,
  hidden?: Element,
): void {
  runInAction(() => {
    const shown = elementsOf(form).filter((element) => messages.get(element)?.showsError());
    for (const element of shown) {
      if (!element.hasAttribute('tabindex')) element.setAttribute('tabindex', '-1');
      if (takeFocus(element)) return;
    }
    const text = firstError(form) ?? (hidden as HTMLInputElement | undefined)?.validationMessage;
    const anchors = [
      submitter,
      ...submitButtonsOf(form),
      ...controlsOf(form).map((it) => it.element),
    ];
    const anchor = (anchors as (HTMLInputElement | null)[]).find(
      (it) => it?.isConnected && it.willValidate && it.validity.valid,
    );
    if (text && anchor) bubbles.set(form, showBubble(anchor, text));
  });
}

/** Opens each `<details>` and `hidden="until-found"` that an element is in. */
export function reveal(element: Element): void {
  let inner: Node = element;
  for (let node = parentOf(inner); node; node = parentOf(inner)) {
    const outer = unshadowed(node as Element);
    const isInSummary = unshadowed(inner as Element).localName === 'summary';
    if (outer.localName === 'details' && !isInSummary) (outer as HTMLDetailsElement).open = true;
    if (outer.getAttribute?.('hidden') === 'until-found') outer.removeAttribute('hidden');
    inner = node;
  }
}

/** The parent on the screen, which for a slotted element is its slot. */
function parentOf(node: Node): Node | undefined {
  const { assignedSlot, parentNode } = unshadowed(node as Element);
  return assignedSlot ?? parentNode ?? shadowHost(node);
}

function isInvalid(element: Element, checksConstraints: boolean): boolean {
  const control = controls.get(element);
  if (control?.isRefused) return true;
  if (isForm(element) || (!control && !checksConstraints)) return false;
  const validators = validatorsAround(element);
  if (validators.length) {
    return !!control && anyShowsError(fieldsOf(validationsOf(validators), control.locate()));
  }
  const { validity, willValidate = !isDisabled(element) } = element as Partial<HTMLInputElement>;
  return checksConstraints && willValidate && validity?.valid === false;
}

function takeFocus(element: Element): boolean {
  if (isDisabled(element)) return false;
  reveal(element);
  (element as HTMLElement).focus();
  // A custom element may hand the focus to one of its children.
  return element.contains(focusedNear(element) ?? null);
}

function firstError(form: HTMLFormElement): string | undefined {
  for (const validation of validationsIn(form)) {
    const issue = validation.issues.find(({ severity }) => severity === 'error');
    if (issue) return validation.fieldIn(issue.path, localeOf(form)).message ?? issue.message;
  }
}

/** The browser shows a message only for as long as its element is invalid. Returns what ends that. */
function showBubble(anchor: HTMLInputElement, text: string): () => void {
  const ends = ['blur', 'click', 'input'];
  const clear = (): void => {
    for (const type of ends) anchor.removeEventListener(type, clear, true);
    if (anchor.validationMessage === text) anchor.setCustomValidity('');
  };
  for (const type of ends) anchor.addEventListener(type, clear, true);
  anchor.setCustomValidity(text);
  anchor.reportValidity();
  return clear;
}
