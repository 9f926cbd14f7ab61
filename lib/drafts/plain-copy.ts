import { isMap, isPlainData, isSet, partsOf } from '../model/data.js';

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
