import { isObservableArray, isObservableMap, isObservableSet, runInAction } from 'mobx';
import { resultOf, type Result } from '../mobx/change-counter.js';
import { hasMethod, isObject } from '../support/arguments.js';
import { isDraftValue } from '../model/originals.js';

/** An error is kept, to be thrown where the framework expects it. */
export function takeReading<T>(read: () => T): Result<T> {
  return resultOf(() => trackItems(read()));
}

/** Reads for a view that will not follow the value, as on a server. It leaves no observer. */
export function peek<T>(read: () => T): T {
  return runInAction(read);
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

/** `last` itself if `next` shows nothing new, so that a framework can compare readings by identity. */
export function latest<T>(
  last: Result<T> | undefined,
  next: Result<T>,
  equals: (a: T, b: T) => boolean = isSamePrimitive,
): Result<T> {
  return last && 'value' in last && 'value' in next && equals(last.value, next.value) ? last : next;
}
