// `holder[key]` in a path. The key may be text that a user typed, so it reaches a map's entries, and
// an object's own properties and accessors, but nothing that the object shares with others.

import { isMap } from '../../model/data.js';
import type { PropertyRef } from '../../model/property-ref.js';
import { isObject, refuse } from '../../support/arguments.js';
import { hint } from '../../support/explanations.js';
import { inheritedDescriptor, isUnsafeName } from '../../support/property-names.js';
import { WeakbindError } from '../../support/weakbind-error.js';

export function readKey(holder: unknown, key: unknown): unknown {
  if (isMap(holder)) return holder.get(key);
  if (holder == null || key == null) return undefined;
  const name = toName(key);
  return isShared(holder, name) ? undefined : (holder as Record<PropertyKey, unknown>)[name];
}

export function locateKey(holder: unknown, key: unknown): PropertyRef {
  if (isMap(holder)) return { holder, key, isEntry: true };
  if (holder == null || key == null) return { holder: undefined, key: String(key) };
  const name = toName(key);
  if (isShared(holder, name)) {
    const message = `The key "${String(name)}" would reach the object's prototype.${hint('Keep the entries in a Map.')}`;
    throw new WeakbindError('unsafe-binding', message);
  }
  return { holder, key: name };
}

function toName(key: unknown): PropertyKey {
  if (isObject(key)) {
    refuse('invalid-binding', 'A key', 'a string or a number', key, 'Use its id, or a Map.');
  }
  return typeof key === 'number' || typeof key === 'symbol' ? key : String(key);
}

function isShared(holder: object, name: PropertyKey): boolean {
  if (isUnsafeName(name)) return true;
  // `in` makes MobX track the key, so the binding sees an entry of that name arrive.
  if (!(name in Object(holder)) || Object.hasOwn(holder, name)) return false;
  const member = inheritedDescriptor(Object(holder) as object, name);
  return member ? 'value' in member : name in Object.prototype;
}
