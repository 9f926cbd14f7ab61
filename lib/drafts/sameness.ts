import { isList, isSet } from '../model/data.js';
import { originalOf } from '../model/originals.js';

/** Whether a value of a draft is the model's value, or the draft's stand-in for it. */
export type IsOriginal = (value: unknown, original: unknown) => boolean;

/** Whether it would be no change to give `value` to a field that has `original`. */
export function isSameValue(value: unknown, original: unknown, isOriginal: IsOriginal): boolean {
  if (isSameItem(value, original, isOriginal)) return true;
  if (isList(value) && isList(original)) {
    return value.length === original.length && isSameList(value.slice(), original, isOriginal);
  }
  if (isSet(value) && isSet(original)) return isSameSet([...value], [...original], isOriginal);
  // An input that was typed in and cleared again holds ''.
  return value === '' && original == null;
}

export function isSameList(
  items: readonly unknown[],
  originals: readonly unknown[],
  isOriginal: IsOriginal,
): boolean {
  if (items.length !== originals.length) return false;
  return originals.slice().every((original, at) => isSameItem(items[at], original, isOriginal));
}

/** In any order. */
export function isSameSet(
  items: readonly unknown[],
  originals: readonly unknown[],
  isOriginal: IsOriginal,
): boolean {
  if (items.length !== originals.length) return false;
  const members = new Map(originals.map((original) => [originalOf(original), original]));
  return items.every((item) => {
    const key = originalOf(item);
    return members.has(key) && isOriginal(item, members.get(key));
  });
}

/** A date input makes a new `Date` at each edit, so dates compare by their time. */
function isSameItem(value: unknown, original: unknown, isOriginal: IsOriginal): boolean {
  if (isOriginal(value, original)) return true;
  return value instanceof Date && original instanceof Date && Object.is(+value, +original);
}
