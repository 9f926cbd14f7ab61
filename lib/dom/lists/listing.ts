import { isObservableArray } from 'mobx';
import { hasMethod, refuse } from '../../support/arguments.js';

export type KeyOf = (item: unknown, index: number) => unknown;

/** What a list is to show. */
export interface Listing {
  /** It may be the user's own observable array, so only a tracked read may look into it. */
  readonly items: readonly unknown[];
  /** Each item's key, or the function that gives it. Without this, an item is its own key. */
  readonly keys?: readonly unknown[] | KeyOf | undefined;
}

/** Up to this many rows, comparing them all costs less than finding out which have changed. */
export const shortList = 50;

export function toListing(
  value: unknown,
  key: ((item: never, index: number) => unknown) | undefined,
): Listing {
  const keys = key as KeyOf | undefined;
  if (isObservableArray(value)) return { items: value, keys };
  if (value != null && (typeof value === 'string' || !hasMethod(value, Symbol.iterator))) {
    refuse('invalid-binding', 'A list', 'an array or another iterable', value);
  }
  return { items: [...((value ?? []) as Iterable<unknown>)], keys };
}

/** More arguments than this may overflow the stack. */
export const mostArguments = 1000;

/** `Array.prototype.splice`, for any number of items. */
export function splice<T>(array: T[], start: number, count: number, added: readonly T[]): void {
  if (start + count < array.length && added.length <= mostArguments) {
    array.splice(start, count, ...added);
    return;
  }
  const rest = array.slice(start + count);
  array.length = start;
  for (const item of added) array.push(item);
  for (const item of rest) array.push(item);
}
