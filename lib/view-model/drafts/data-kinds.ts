import { isObservableMap, isObservableSet, untracked } from 'mobx';
import { isObject } from '../../support/arguments.js';
import { isDraftValue } from './originals.js';

// MobX tells a set or a map by reading a marker. An observable object that lacks it would subscribe
// the caller to that key, and so hold it.

/** Whether a value is a set, observable or not. */
export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || untracked(() => isObservableSet(value));
}

/** Whether a value is a map, observable or not. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || untracked(() => isObservableMap(value));
}

/** Whether a value is an object of no class, from any realm. A draft's value never is. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== 'object' || !value || isDraftValue(value)) return false;
  const prototype = Reflect.getPrototypeOf(value);
  return !prototype || !Reflect.getPrototypeOf(prototype);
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
