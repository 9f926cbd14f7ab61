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
