import { createAtom, runInAction } from 'mobx';
import { hasFocus } from '../engine/focus.js';
import { keepFocusNear } from '../engine/keep-focus.js';
import { isForm, unshadowed } from '../engine/unshadowed.js';
import { claimAttribute, claimsOn, hasClaims } from './shared-attributes.js';

/**
 * How firmly an element is disabled. A `disabled` element loses the focus, which strands someone at
 * the keyboard, so a command asks for it only `unless-focused`.
 */
export type Disabling = false | 'aria-only' | 'unless-focused' | 'always';

const pressed = new WeakSet<Element>();
const disabledControls = /* @__PURE__ */ createAtom('disabled');

/** `enabled`, an element's command and its form's command may each have a reason to disable it. */
export function setDisabled(element: Element, reason: object, how: Disabling): void {
  if (how) claimsOn(element, 'disabled').set(reason, how);
  else if (!hasClaims(element, 'disabled') && (element as HTMLButtonElement).disabled !== true)
    return;
  else claimsOn(element, 'disabled').delete(reason);
  apply(element);
}

/** Withdraws a reason, and leaves alone an element that did not have it. */
export function withdrawDisabled(element: Element, reason: object): void {
  if (hasClaims(element, 'disabled') && claimsOn(element, 'disabled').delete(reason))
    apply(element);
}

/** Whether `enabled` says no. An element with no `disabled` still gets clicks then. */
export function isSwitchedOff(element: Element): boolean {
  return [...claimsOn(element, 'disabled').values()].includes('always');
}

/** Makes the watcher that is reading run again when a binding disables or enables a control. */
export function trackDisabling(): void {
  disabledControls.reportObserved();
}

/**
 * Says that a person has started a command at an element. If the command opens a dialog, the dialog
 * gives the focus back to the element when it closes, which a disabled one could not take.
 */
export function notePress(element: Element): void {
  if (!hasFocus(element)) return;
  pressed.add(element);
  // The command may never disable the element, and then there is nothing to make up for.
  queueMicrotask(() => hasClaims(element, 'disabled') || pressed.delete(element));
}

function apply(element: Element): void {
  const ways = [...claimsOn(element, 'disabled').values()];
  const own = unshadowed(element);
  const canDisable = !isForm(element) && 'disabled' in element;
  const wanted = canDisable && ways.includes('unless-focused');
  const needsFocus =
    wanted && (hasFocus(element) || (pressed.has(element) && isBehindDialog(element)));
  const disabled = canDisable && (ways.includes('always') || (wanted && !needsFocus));
  if (canDisable && element.disabled !== disabled) {
    const isButton = element.localName === 'button';
    // A field is often disabled only while it is saved, and some browsers leave it the focus.
    if (isButton && disabled) keepFocusNear(element);
    element.disabled = disabled;
    if (!isButton) disabledControls.reportChanged();
  }
  claimAttribute(element, 'aria-disabled', apply, ways.length > 0 && !disabled && 'true');
  if (needsFocus) own.addEventListener('blur', onBlur);
  else own.removeEventListener('blur', onBlur);
  if (!ways.length && pressed.delete(element)) takeLostFocus(element as HTMLElement);
}

function onBlur(this: Element): void {
  runInAction(() => apply(this));
}

function isBehindDialog(element: Element): boolean {
  const roots = new Set([element.getRootNode() as ParentNode, element.ownerDocument]);
  const dialogs = [...roots].flatMap((root) => [
    ...unshadowed(root).querySelectorAll('dialog[open]'),
  ]);
  return dialogs.some((dialog) => !dialog.contains(element));
}

/** A library's dialog that could not give the focus back has left it nowhere. */
function takeLostFocus(element: HTMLElement): void {
  if (isForm(element)) return;
  const { activeElement, body } = element.ownerDocument;
  if (activeElement === body) element.focus({ preventScroll: true });
}
