import { runInAction } from 'mobx';
import { hasFocus } from '../engine/focus.js';
import { setAttribute } from './attributes.js';

/**
 * How firmly an element is disabled. A `disabled` element loses the focus, which strands someone at
 * the keyboard, so a command asks for it only `unless-focused`.
 */
export type Disabling = false | 'aria-only' | 'unless-focused' | 'always';

/** Each element's reasons, since `enabled`, its command and its form's command may all have one. */
const reasons = new WeakMap<Element, Map<object, Disabling>>();

export function setDisabled(element: Element, reason: object, how: Disabling): void {
  const all = reasons.get(element);
  if (how) reasons.set(element, (all ?? new Map<object, Disabling>()).set(reason, how));
  else all?.delete(reason);
  if (reasons.has(element) || (element as HTMLButtonElement).disabled) apply(element);
}

/** Withdraws a reason, and leaves alone an element that did not have it. */
export function withdrawDisabled(element: Element, reason: object): void {
  if (reasons.get(element)?.delete(reason)) apply(element);
}

/** Whether `enabled` says no. An element with no `disabled` still gets clicks then. */
export function isSwitchedOff(element: Element): boolean {
  return [...(reasons.get(element)?.values() ?? [])].includes('always');
}

function apply(element: Element): void {
  const ways = [...(reasons.get(element)?.values() ?? [])];
  const canDisable = 'disabled' in element;
  const wanted = canDisable && ways.includes('unless-focused');
  const disabled = canDisable && (ways.includes('always') || (wanted && !hasFocus(element)));
  if (canDisable) element.disabled = disabled;
  setAttribute(element, 'aria-disabled', ways.length && !disabled ? 'true' : null);
  if (wanted && !disabled) element.addEventListener('blur', onBlur, { once: true });
}

function onBlur(this: Element): void {
  runInAction(() => apply(this));
}
