import { isObservableObject } from 'mobx';
import { isObject } from '../../support/arguments.js';

/**
 * Whether a value is part of a model's data, to be looked into: a list, a plain object, an
 * observable one or a draft's value. Any other, such as a command or a date, is only a value.
 */
export function isData(value: unknown): value is object {
  if (Array.isArray(value) || isObservableObject(value)) return true;
  if (typeof value !== 'object' || !value) return false;
  const prototype = Reflect.getPrototypeOf(value);
  // The prototype of a draft's value is an empty object, where a class's has a constructor.
  return !prototype || !Object.getPrototypeOf(prototype) || !Reflect.ownKeys(prototype).length;
}

/** The keys that hold an object's data: its own, and its `accessor` fields, but no mere getter. */
export function dataKeys(holder: object): string[] {
  const keys = new Set(Object.keys(holder));
  let prototype: unknown = Object.getPrototypeOf(holder);
  while (isObject(prototype) && Object.getPrototypeOf(prototype)) {
    for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (member.get && member.set) keys.add(key);
    }
    prototype = Object.getPrototypeOf(prototype);
  }
  return [...keys];
}

/** A property, or `undefined` where its getter throws. */
export function peek(holder: object, key: string): unknown {
  try {
    return Reflect.get(holder, key);
  } catch {
    return undefined;
  }
}

/** All that is in these values, flattened, so that two snapshots can be compared item by item. */
export function snapshot(values: readonly unknown[], skip: readonly unknown[]): unknown[] {
  const seen = new Set(skip);
  const queue = [...values];
  const flat: unknown[] = [];
  for (const value of queue) {
    const parts = isObject(value) && !seen.has(value) ? partsOf(value) : undefined;
    flat.push(parts ? parts.length : value);
    if (parts) seen.add(value);
    for (const part of parts ?? []) queue.push(part);
  }
  return flat;
}

function partsOf(value: object): unknown[] | undefined {
  if (Array.isArray(value)) return (value as unknown[]).slice();
  if (value instanceof Date) return [value.getTime()];
  if (isData(value)) return dataKeys(value).flatMap((key) => [key, peek(value, key)]);
  // Sets and maps, observable or not.
  return 'size' in value && Symbol.iterator in value
    ? [...(value as Iterable<unknown>)]
    : undefined;
}
