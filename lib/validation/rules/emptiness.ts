import { isObject } from '../../support/arguments.js';

/** What has a length: text, a list, a set or a map. */
export type Sized = Iterable<unknown> & ({ readonly length: number } | { readonly size: number });

/** What an input holds when nothing was entered. Only `required` refuses it. */
export function isAbsent(value: unknown): value is null | undefined | '' {
  return value === null || value === undefined || value === '';
}

/** Absent, blank text, or a collection with no items. `0` and `false` are values. */
export function isEmpty(value: unknown): boolean {
  return typeof value === 'string' ? !value.trim() : isAbsent(value) || countItems(value) === 0;
}

/** The size of a list, a set or a map, observable or not. Anything else has none. */
export function countItems(value: unknown): number | undefined {
  if (!isObject(value) || !(Symbol.iterator in value)) return undefined;
  const { length, size } = value as { length?: number; size?: number };
  return length ?? size;
}
