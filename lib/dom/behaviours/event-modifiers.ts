import { invalid } from '../../support/arguments.js';
import { hint } from '../../support/explanations.js';
import { suggest } from '../../support/suggest.js';
import { WeakbindError } from '../../support/weakbind-error.js';

const flags = ['prevent', 'stop', 'self', 'once', 'capture', 'passive'] as const;
export const heldKeys = ['ctrl', 'shift', 'alt', 'meta'] as const;
const keyNames = [
  'enter',
  'escape',
  'esc',
  'space',
  'tab',
  'delete',
  'backspace',
  'up',
  'down',
  'left',
  'right',
  'home',
  'end',
  'page-up',
  'page-down',
];
const characterOrFunctionKey = /^(.|f\d\d?)$/;
const paced = /^(debounce|throttle)-(\d{1,9})$/;

type Flag = (typeof flags | typeof heldKeys)[number];

/** What the names after `on` say. */
export interface EventModifiers {
  readonly type: string;
  readonly flags: ReadonlySet<Flag>;
  /** The keys of which one must be pressed, as `keyOf` spells them. */
  readonly keys: readonly string[];
  readonly pace: { readonly by: 'debounce' | 'throttle'; readonly delay: number } | undefined;
}

export function readModifiers([type = '', ...names]: readonly string[]): EventModifiers {
  const knownFlags = [...flags, ...heldKeys];
  const keys: string[] = [];
  let pace: EventModifiers['pace'];
  for (const name of names) {
    const [, by, delay] = paced.exec(name) ?? [];
    if (by === 'debounce' || by === 'throttle') {
      pace = { by, delay: Number(delay) };
    } else if (keyNames.includes(name) || characterOrFunctionKey.test(name)) {
      if (!type.startsWith('key')) {
        invalid(`"${name}" is a key.` + hint('Use it with keydown or keyup.'));
      }
      keys.push(name === 'esc' ? 'escape' : name.replace(/\b-/, '').toLowerCase());
    } else if (!knownFlags.includes(name as Flag)) {
      const message =
        `There is no modifier "${name}".` +
        hint(suggest(name, [...knownFlags, ...keyNames, 'debounce-300', 'throttle-100'])) +
        hint(`Put an event's name in quotes if it has dots, as in on.'hidden.bs.modal'.`);
      throw new WeakbindError('unknown-binding', message);
    }
  }
  return { type, flags: new Set(knownFlags.filter((flag) => names.includes(flag))), keys, pace };
}

/** `event.key` as a modifier spells it, without the hyphen. */
export function keyOf({ key = '' }: KeyboardEvent): string {
  return key === ' ' ? 'space' : key.toLowerCase().replace('arrow', '');
}
