import { isObservableArray, isObservableMap, isObservableSet, runInAction } from 'mobx';
import { hasMethod, isObject } from '../support/arguments.js';
import { isDraftValue } from '../view-model/drafts/originals.js';

/** What one run of a `read` gave. An error is kept, to be thrown where the framework expects it. */
export type Reading<T> = { readonly value: T } | { readonly error: unknown };

export function takeReading<T>(read: () => T): Reading<T> {
  try {
    return { value: trackItems(read()) };
  } catch (error) {
    return { error };
  }
}

/** Reads for a view that will not follow the value, as on a server. It leaves no observer. */
export function peek<T>(read: () => T): T {
  return runInAction(read);
}

export function unwrap<T>(reading: Reading<T>): T {
  if ('error' in reading) throw reading.error;
  return reading.value;
}

/** Makes the running reaction follow the items of a list, map or set of MobX's or of a draft's, which a view will loop over. */
export function trackItems<T>(value: T): T {
  if (isObservableArray(value)) void value.length;
  else if (isObservableSet(value)) void value.size;
  else if (isObservableMap(value)) value.forEach(() => {});
  else if (isDraftValue(value) && hasMethod(value, 'forEach')) value.forEach(() => {});
  return value;
}

/** An object never counts as the same: what was read inside it may be what changed. */
export function isSamePrimitive(a: unknown, b: unknown): boolean {
  return !isObject(a) && Object.is(a, b);
}

export function hasSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]));
}

/** `last` itself if `next` shows nothing new, so that a framework can compare readings by identity. */
export function latest<T>(
  last: Reading<T> | undefined,
  next: Reading<T>,
  equals: (a: T, b: T) => boolean = isSamePrimitive,
): Reading<T> {
  return last && 'value' in last && 'value' in next && equals(last.value, next.value) ? last : next;
}
