import { isObservableObject } from 'mobx';
import { isList } from '../../mobx/is-list.js';
import { dataKeys, isMap, isPlainObject, isSet } from '../../view-model/drafts/data-kinds.js';
import { isDraftValue } from '../../view-model/drafts/originals.js';
import { isKey, type Key } from '../rules/issue.js';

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
export function peek(holder: object, key: PropertyKey): unknown {
  try {
    return readField(holder, key);
  } catch {
    return undefined;
  }
}

/** What a path can reach in a list, a map or an object, with its keys. */
export function entriesOf(holder: object): [Key, unknown][] {
  if (isList(holder)) return [...holder.slice().entries()];
  if (isMap(holder)) return [...holder].filter((entry): entry is [Key, unknown] => isKey(entry[0]));
  return dataKeys(holder).map((key) => [key, peek(holder, key)]);
}
