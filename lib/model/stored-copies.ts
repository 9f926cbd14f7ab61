// MobX stores an observable copy of a plain object, which still stands for the item that was picked.
// A control notes that when it writes the model, and a draft when it commits.

import { isObservable } from 'mobx';
import { isObject } from '../support/arguments.js';
import { isList, isSet } from './data.js';
import { originalOf } from './originals.js';

const copied = new WeakMap<object, unknown>();

/** Notes which of the values that the model has stored are copies of those it was given. */
export function noteCopies(given: unknown, stored: unknown): void {
  if (!(isList(given) || isSet(given)) || !(isList(stored) || isSet(stored))) {
    noteCopy(given, stored);
    return;
  }
  const [before, after] = [[...given], [...stored]];
  if (before.length === after.length) after.forEach((it, at) => noteCopy(before[at], it));
}

/** The item that was picked, for the copy that the model has stored. Any other value is itself. */
export function pickedItemOf(value: unknown): unknown {
  const original = originalOf(value);
  return (isObject(original) && copied.get(original)) || original;
}

function noteCopy(given: unknown, stored: unknown): void {
  const copy = originalOf(stored) as object;
  const item = originalOf(given);
  // A setter may store some other item, which is no copy.
  if (isObservable(copy) && isObject(item) && !isObservable(item) && isAlike(item, copy)) {
    copied.set(copy, item);
  }
}

function isAlike(given: object, stored: object): boolean {
  return Object.entries(given).every(
    ([key, value]) => isObject(value) || Object.is(value, Reflect.get(stored, key)),
  );
}
