import { computed, isObservable, isObservableSet, type IComputedValue } from 'mobx';
import { isObject } from '../../support/arguments.js';
import { toText } from '../writers/text.js';

/** An option, a radio or a checkbox. */
export type Choice = Element & { value: string };

/** The values that `item` bindings have given to choices. */
export const items = new WeakMap<Element, unknown>();
/** MobX stores an observable copy of a plain object, which still stands for the item that was picked. */
const originals = new WeakMap<object, unknown>();

/** Notes which of the values that the model has stored are copies of those it was given. */
export function noteCopies(given: unknown, stored: unknown): void {
  if (isCollection(given) && isCollection(stored)) {
    const [before, after] = [[...given], [...stored]];
    if (before.length === after.length) after.forEach((it, at) => noteCopy(before[at], it));
  }
  noteCopy(given, stored);
}

function noteCopy(given: unknown, stored: unknown): void {
  // A setter may store some other item, which is no copy.
  if (
    isObservable(stored) &&
    isObject(given) &&
    !isObservable(given) &&
    isAlike(given, stored as object)
  ) {
    originals.set(stored as object, given);
  }
}

function isAlike(given: object, stored: object): boolean {
  return Object.entries(given).every(
    ([key, value]) => isObject(value) || Object.is(value, Reflect.get(stored, key)),
  );
}

// A choice and a value match when they share a key. Text has a prefix, to tell it from an item.
function keyOf(choice: Choice): unknown {
  return items.has(choice) ? (items.get(choice) ?? null) : `\0${choice.value}`;
}

function keysOf(value: unknown): unknown[] {
  return isObject(value) ? [value, originals.get(value)] : [value ?? null, `\0${toText(value)}`];
}

/** Some values of a model, ready to be matched with any number of choices. */
export interface Picks {
  /** Whether a choice stands for one of them. An empty `value` stands for `null`. */
  has(choice: Choice): boolean;
  readonly sample: unknown;
}

export function picksOf(values: readonly unknown[]): Picks {
  const keys = new Set(values.flatMap(keysOf));
  return { has: (choice) => keys.has(keyOf(choice)), sample: sampleOf(values[0]) };
}

const sharedPicks = new WeakMap<object, IComputedValue<Picks>>();

/** The picks of a list or a set, worked out once for all the checkboxes that are bound to it. */
export function picksIn(collection: Iterable<unknown>): Picks {
  if (!isObservable(collection)) return picksOf([...collection]);
  let picks = sharedPicks.get(collection);
  picks ??= computed(() => picksOf([...collection]), { requiresReaction: false });
  sharedPicks.set(collection, picks);
  return picks.get();
}

/** A value of the same type, which keeps none of the model's objects alive. */
export function sampleOf(value: unknown): unknown {
  if (!isObject(value) || value instanceof Date) return value;
  return isCollection(value) ? [] : {};
}

/** The value of a choice: its item, or else its text as the type that the model had. */
export function valueOf(choice: Choice, sample: unknown): unknown {
  if (items.has(choice)) return items.get(choice);
  const text = choice.value;
  if (typeof sample === 'string') return text;
  if (!text) return null;
  if (typeof sample === 'boolean' && /^(true|false)$/.test(text)) return text === 'true';
  return typeof sample === 'number' && `${Number(text)}` === text ? Number(text) : text;
}

export function isCollection(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Set || isObservableSet(value);
}

/**
 * A new list or set, after some of `choices` were picked and the rest dropped. A value that no choice
 * stands for stays: its option may not have arrived yet.
 */
export function withChoices(
  current: unknown,
  choices: readonly Choice[],
  picked: readonly Choice[],
  sample: unknown,
): unknown {
  const values = isCollection(current) ? [...current] : [];
  const dropped = new Set(choices.map(keyOf));
  for (const choice of picked) dropped.delete(keyOf(choice));
  const before = picksOf(values);
  const next = [
    ...values.filter((value) => !keysOf(value).some((key) => dropped.has(key))),
    ...picked.filter((choice) => !before.has(choice)).map((choice) => valueOf(choice, sample)),
  ];
  return isCollection(current) && !Array.isArray(current) ? new Set(next) : next;
}
