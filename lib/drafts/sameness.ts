import { isList, isMap, isPlainData, isSet, partsOf } from '../model/data.js';
import { originalOf } from '../model/originals.js';

/** Whether a value of a draft is the model's value, or the draft's stand-in for it. */
export type IsOriginal = (value: unknown, original: unknown) => boolean;

/** Whether it would be no change to give `value` to a field that has `original`. */
export function isSameValue(value: unknown, original: unknown, isOriginal: IsOriginal): boolean {
  if (isSameItem(value, original, isOriginal)) return true;
  if (isList(value) && isList(original)) return isSameList(value, original, isOriginal);
  if (isSet(value) && isSet(original)) return isSameSet(value, original, isOriginal);
  // An input that was typed in and cleared again holds ''.
  return value === '' && original == null;
}

/** Where each list last differed from another. It mostly still does, which saves a search at each edit. */
const lastDifferences = new WeakMap<object, number>();

function isSameList(items: unknown[], originals: unknown[], isOriginal: IsOriginal): boolean {
  const { length } = items;
  if (length !== originals.length) return false;
  const start = lastDifferences.get(items) ?? 0;
  for (let step = 0; step < length; step++) {
    const at = (start + step) % length;
    if (isSameItem(items[at], originals[at], isOriginal)) continue;
    lastDifferences.set(items, at);
    return false;
  }
  return true;
}

/** In any order. */
function isSameSet(items: Set<unknown>, originals: Set<unknown>, isOriginal: IsOriginal): boolean {
  if (items.size !== originals.size) return false;
  const members = new Map([...originals].map((original) => [originalOf(original), original]));
  return [...items].every((item) => {
    const key = originalOf(item);
    return members.has(key) && isOriginal(item, members.get(key));
  });
}

/** A date input makes a new `Date` at each edit, so dates compare by their time. */
function isSameItem(value: unknown, original: unknown, isOriginal: IsOriginal): boolean {
  if (isOriginal(value, original)) return true;
  return value instanceof Date && original instanceof Date && Object.is(+value, +original);
}

/**
 * A copy of plain data at any depth. A shallow draft cannot see an edit inside a list that it was
 * given, so a save keeps such a copy, to commit what it sent.
 */
export function copyPlain(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (!isPlainData(value)) return value;
  if (value instanceof Date) return new Date(value);
  if (copies.has(value)) return copies.get(value);
  const copy = (part: unknown): unknown => copyPlain(part, copies);
  if (isSet(value)) {
    const set = new Set();
    copies.set(value, set);
    for (const item of value) set.add(copy(item));
  } else if (isMap(value)) {
    const map = new Map();
    copies.set(value, map);
    for (const [key, item] of value) map.set(key, copy(item));
  } else {
    const object = Array.isArray(value) ? [...(value as unknown[])] : { ...value };
    copies.set(value, object);
    for (const [key, part] of Object.entries(value)) Reflect.set(object, key, copy(part));
  }
  return copies.get(value);
}

/** Whether `value` is still as it was when `copyPlain` gave `copy`. */
export function equalsCopy(value: unknown, copy: unknown, seen = new Set()): boolean {
  if (!isPlainData(value) || !isPlainData(copy)) return Object.is(value, copy);
  if (seen.has(copy)) return true;
  seen.add(copy);
  const [parts, copied] = [partsOf(value) ?? [], partsOf(copy) ?? []];
  if (parts.length !== copied.length) return false;
  return parts.every((part, index) => equalsCopy(part, copied[index], seen));
}
