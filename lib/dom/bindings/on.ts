import { WeakbindError } from '../../support/weakbind-error.js';
import type { Binding } from '../engine/binding.js';
import { pullAround } from '../forms/form.js';
import { suggest } from '../../support/suggest.js';

const flags = ['prevent', 'stop', 'self', 'once', 'capture', 'passive'];
const heldKeys = ['ctrl', 'shift', 'alt', 'meta'] as const;
const keyNames =
  'enter escape esc space tab delete backspace up down left right home end page-up page-down'.split(
    ' ',
  );
const timing = /^(debounce|throttle)-(\d{1,9})$/;

/** `event.key` as a modifier spells it, without the hyphen. */
function keyOf({ key = '' }: KeyboardEvent): string {
  return key === ' ' ? 'space' : key.toLowerCase().replace('arrow', '');
}

/** Reads the modifiers of `on.<type>.<modifiers>` once, for all the elements that will share them. */
export function listenerFor(
  type: string,
  modifiers: readonly string[],
): (binding: Binding, run: (event: Event) => void) => void {
  const has = (name: string): boolean => modifiers.includes(name);
  const keys: string[] = [];
  let pace: string | undefined;
  let delay = 0;
  for (const modifier of modifiers) {
    const timed = timing.exec(modifier);
    if (timed) {
      pace = timed[1];
      delay = Number(timed[2]);
    } else if (keyNames.includes(modifier) || /^(.|f\d\d?)$/.test(modifier)) {
      if (!type.startsWith('key')) {
        throw new WeakbindError(
          'invalid-binding',
          `"${modifier}" is a key. Use it with keydown or keyup.`,
        );
      }
      keys.push(modifier === 'esc' ? 'escape' : modifier.replace(/\b-/, '').toLowerCase());
    } else if (![...flags, ...heldKeys].includes(modifier)) {
      const known = [...flags, ...heldKeys, ...keyNames, 'debounce-300', 'throttle-100'];
      throw new WeakbindError(
        'unknown-binding',
        `There is no modifier "${modifier}". ${suggest(modifier, known)}`,
      );
    }
  }
  const options =
    has('capture') || has('passive')
      ? { capture: has('capture'), passive: has('passive') }
      : undefined;

  const matches = (event: KeyboardEvent, node: Node): boolean => {
    if (has('self') && event.target !== node) return false;
    // The Enter that confirms a word in an IME is not meant for the page.
    if (keys.length && (event.isComposing || event.keyCode === 229 || !keys.includes(keyOf(event))))
      return false;
    // With a key, the held keys must match exactly. Shift is free for a sign, which may need it.
    return heldKeys.every((held) =>
      event[`${held}Key`]
        ? has(held) || !keys.length || (held === 'shift' && /^[^\p{L} ]$/u.test(event.key))
        : !has(held),
    );
  };

  return (binding, run) => {
    const paced = pace ? (pace === 'debounce' ? debounce : throttle)(binding, run, delay) : run;
    let spent = false;
    binding.on(
      type,
      (event) => {
        if (spent || !matches(event as KeyboardEvent, binding.node)) return;
        spent = has('once');
        if (has('prevent')) event.preventDefault();
        if (has('stop')) event.stopPropagation();
        // Enter ends an edit, but its `change` comes only after the key's own events.
        if (keys.includes('enter')) pullAround(event.target as Element);
        paced(event);
      },
      options,
    );
  };
}

function debounce(binding: Binding, run: (event: Event) => void, delay: number): typeof run {
  let timer: ReturnType<typeof setTimeout> | undefined;
  binding.onClose(() => clearTimeout(timer));
  return (event) => {
    clearTimeout(timer);
    timer = setTimeout(run, delay, event);
  };
}

/** Runs the first event at once, and the last one of each period at its end, so none is left stale. */
function throttle(binding: Binding, run: (event: Event) => void, delay: number): typeof run {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting: Event | undefined;
  const next = (): void => {
    const event = waiting;
    waiting = undefined;
    timer = event && setTimeout(next, delay);
    if (event) run(event);
  };
  binding.onClose(() => clearTimeout(timer));
  return (event) => {
    waiting = event;
    if (!timer) next();
  };
}
