import {
  isObservable,
  isObservableArray,
  isObservableMap,
  isObservableObject,
  isObservableSet,
  untracked,
} from 'mobx';
import { isObject } from '../support/arguments.js';
import { lineageOf } from '../support/property-names.js';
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
  for (const prototype of lineageOf(holder).slice(1)) {
    for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (member.get && member.set) keys.add(key);
    }
  }
  return [...keys];
}

/** `Array.isArray`, which is false for the arrays of MobX 6 under `useProxies: 'never'`. */
export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || isObservableArray(value);
}

/**
 * Whether a value is part of a model's data, to be looked into: a list, a map, a plain object, an
 * observable one or a draft's value. Any other, such as a command or a date, is only a value.
 */
export function isData(value: unknown): value is object {
  if (isList(value) || isMap(value) || isObservableObject(value)) return true;
  return isDraftValue(value) ? !isSet(value) && !(value instanceof Date) : isPlainObject(value);
}

/** A property, or an entry of a map. */
export function readField(holder: object, key: PropertyKey): unknown {
  if (!isMap(holder)) return Reflect.get(holder, key);
  // A key that came through a path is text, though the map's may be a number.
  return holder.get(holder.has(key) || !holder.has(Number(String(key))) ? key : Number(key));
}

/** The same, or `undefined` where a getter throws. */
export function peekField(holder: object, key: PropertyKey): unknown {
  try {
    return readField(holder, key);
  } catch {
    return undefined;
  }
}

/** What a path can reach in a list, a map or an object, with its keys. */
export function entriesOf(holder: object): [string | number, unknown][] {
  if (isList(holder)) return [...holder.slice().entries()];
  if (isMap(holder))
    return [...holder].filter((entry): entry is [string | number, unknown] =>
      /^(string|number)$/.test(typeof entry[0]),
    );
  return dataKeys(holder).map((key) => [key, peekField(holder, key)]);
}

/** What is directly in a list, a set, a map, a date or an object of data. */
export function partsOf(value: object): unknown[] | undefined {
  if (isList(value)) return value.slice();
  if (isSet(value)) return [...value];
  if (isMap(value)) return [...value].flatMap((entry) => entry);
  if (value instanceof Date) return [value.getTime()];
  return isData(value) ? dataKeys(value).flatMap((key) => [key, peekField(value, key)]) : undefined;
}

/** Whether an object is native data of no class, of which MobX stores a copy. */
export function isPlainData(value: unknown): value is object {
  if (typeof value !== 'object' || !value || isDraftValue(value) || isObservable(value))
    return false;
  return isPlainObject(value) || [Array, Set, Map, Date].some((type) => value.constructor === type);
}

/** A value of the same type, which keeps none of the model's objects alive. */
export function sampleOf(value: unknown): unknown {
  if (!isObject(value) || value instanceof Date) return value;
  if (isSet(value)) return new Set();
  return isList(value) ? [] : {};
}

export function isCollection(value: unknown): value is Iterable<unknown> {
  return isList(value) || isSet(value);
}

/** A new list of the values, or a new set if `like` is one. */
export function collectionLike(like: unknown, values: Iterable<unknown>): Iterable<unknown> {
  return isSet(like) ? new Set(values) : [...values];
}

/** Whether a model's value says nothing: `null`, no text, or no items. */
export function isBlank(value: unknown): boolean {
  return value == null || value === '' || (isCollection(value) && ![...value].length);
}

/** The name of an object's class, unless it is a plain object. */
export function classOf(object: object): string | undefined {
  const name = object.constructor?.name;
  return name && name !== 'Object' ? name : undefined;
}
