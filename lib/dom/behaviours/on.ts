import type { Binding } from '../engine/binding.js';
import { pullAround } from '../forms/form-state.js';
import { heldKeys, keyOf, type EventModifiers } from './event-modifiers.js';
import { pacedHandler } from './pacing.js';

/** The `keyCode` of a key that an IME has taken. Safari does not set `isComposing` on the last one. */
const imeKeyCode = 229;

/** Calls `run` with each event at the binding's node that the modifiers let through. */
export function attachListener(
  binding: Binding<Element>,
  modifiers: EventModifiers,
  run: (event: Event) => void,
): void {
  const { type, flags, keys, pace } = modifiers;
  const paced = pace ? pacedHandler(binding, run, modifiers) : run;
  let spent = false;
  const listener = (event: Event): void => {
    if (spent || (flags.has('self') && event.target !== binding.node)) return;
    if (!matchesKeys(event as KeyboardEvent, modifiers)) return;
    spent = flags.has('once');
    if (flags.has('prevent')) event.preventDefault();
    if (flags.has('stop')) event.stopPropagation();
    // Enter ends an edit, but its `change` comes only after the key's own events.
    if (keys.includes('enter')) pullAround(event.target as Element);
    paced(event);
  };
  const capture = flags.has('capture');
  const passive = flags.has('passive');
  binding.on(type, listener, capture || passive ? { capture, passive } : undefined);
}

function matchesKeys(event: KeyboardEvent, { flags, keys }: EventModifiers): boolean {
  if (keys.length) {
    // The Enter that confirms a word in an IME is not meant for the page.
    if (event.isComposing || event.keyCode === imeKeyCode) return false;
    if (!keys.includes(keyOf(event))) return false;
  }
  return heldKeys.every((held) => {
    if (!event[`${held}Key`]) return !flags.has(held);
    if (flags.has(held) || !keys.length) return true;
    // With a key, the held keys must match exactly. Shift is free for a sign, which may need it.
    return held === 'shift' && /^[^\p{L} ]$/u.test(event.key);
  });
}
