import type { Binding } from '../engine/binding.js';
import { FormState, formStateOf, pullAround } from '../forms/form-state.js';
import { heldKeys, keyOf, type EventModifiers } from './event-modifiers.js';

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

/**
 * Debounces or throttles a handler. A debounce runs the last event once `delay` has passed without
 * another. A throttle runs the first at once, and the last of each period at its end.
 */
function pacedHandler(
  binding: Binding<Element>,
  handler: (event: Event) => void,
  { type, pace }: EventModifiers,
): typeof handler {
  const { by, delay } = pace!;
  // A waiting call has what a person typed. It must come before whatever they do next.
  const hasText = type === 'input' || type === 'change';
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting: { run(): void; form: FormState | undefined } | undefined;

  const take = (): typeof waiting => {
    const taken = waiting;
    waiting = undefined;
    taken?.form?.waitingInput.delete(flush);
    return taken;
  };
  const flush = (): void => take()?.run();
  const endPeriod = (): void => {
    timer = by === 'throttle' && waiting ? setTimeout(endPeriod, delay) : undefined;
    flush();
  };
  if (hasText) for (const end of ['blur', 'focusout']) binding.on(end, flush);
  binding.onClose(() => {
    clearTimeout(timer);
    take();
  });

  return (event) => {
    take();
    const form = hasText ? formStateOf(event.target as Element) : undefined;
    waiting = { run: replaying(event, handler), form };
    form?.waitingInput.add(flush);
    if (by === 'throttle') return timer ? undefined : endPeriod();
    clearTimeout(timer);
    timer = setTimeout(endPeriod, delay);
  };
}

/** Calls a handler later, with the targets that the event has now. The browser changes them as it goes on. */
function replaying(event: Event, handler: (event: Event) => void): () => void {
  const targets = { target: event.target, currentTarget: event.currentTarget };
  return () => {
    for (const [name, value] of Object.entries(targets)) {
      Object.defineProperty(event, name, { value, configurable: true });
    }
    try {
      handler(event);
    } finally {
      for (const name of Object.keys(targets)) Reflect.deleteProperty(event, name);
    }
  };
}
