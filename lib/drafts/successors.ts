// A reload gives the model new objects in place of the old. These functions say which new one is
// which old one, so that its node, and with that its edits, can go on.

import { nodeKindOf } from './node-kinds.js';
import { ObjectNode } from './object-node.js';

/** A draft's `key`. */
export type KeyOf = (object: never) => unknown;

/** Gives an object's identity within one field, or `undefined` if nothing can succeed it. */
export type Identify = (object: object, isItem: boolean) => unknown;

export function identifyBy(keyOf: KeyOf | undefined): Identify {
  return (object, isItem) => {
    const kind = nodeKindOf(object);
    // A list, a set, a map or a date is known by its field. So is an object that has no key.
    const byField = isItem ? undefined : kind;
    if (kind !== ObjectNode) return byField;
    try {
      const key = keyOf && ((keyOf(object as never) ?? byField) as unknown);
      return key instanceof Date ? +key : key;
    } catch {
      // A function that was written for the rows may meet an address.
      return byField;
    }
  };
}

/** Each object that has gone from a field, with the one that has come and has its identity. */
export function successorsOf(
  before: ReadonlySet<object>,
  now: ReadonlySet<object>,
  identify: (object: object) => unknown,
): [gone: object, successor: object][] {
  /** An identity that several objects share says nothing, and gives `undefined`. */
  const byIdentity = (
    objects: ReadonlySet<object>,
    others: ReadonlySet<object>,
  ): Map<unknown, object | undefined> => {
    const found = new Map<unknown, object | undefined>();
    for (const object of objects) {
      const identity = others.has(object) ? undefined : identify(object);
      if (identity !== undefined) found.set(identity, found.has(identity) ? undefined : object);
    }
    return found;
  };
  const come = byIdentity(now, before);
  if (!come.size) return [];
  return [...byIdentity(before, now)].flatMap(([identity, gone]) => {
    const successor = come.get(identity);
    return gone && successor ? [[gone, successor]] : [];
  });
}
