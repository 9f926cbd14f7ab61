import { isObservableArray, isObservableMap, isObservableSet } from 'mobx';
import { isDraftValue } from '../../model/originals.js';
import { hasMethod } from '../../support/arguments.js';
import { sameItems } from '../../support/same-items.js';

/**
 * React Compiler, `memo` and `useMemo` tell a change by identity, which a list that changes in place
 * keeps. So when `read` gives the same list, set or map with other items, this gives a new proxy of it.
 * Not a copy: the caller may still write to it.
 */
export function renewing<T>(read: () => T): () => T {
  let last: { value: T; items: unknown[]; given: T } | undefined;
  return () => {
    const value = read();
    const items = itemsOf(value);
    let given = value;
    if (items && last?.value === value) {
      given = sameItems(items, last.items) ? last.given : new Proxy(value as T & object, {});
    }
    last = items && { value, items, given };
    return given;
  };
}

/** The items of a collection of MobX's or of a draft's. Of a map, its keys and values. */
function itemsOf(value: unknown): unknown[] | undefined {
  if (isObservableArray(value)) return value.slice() as unknown[];
  const isCollection = isObservableSet(value) || isObservableMap(value) || isDraftValue(value);
  if (!isCollection || !hasMethod(value, 'forEach')) return undefined;
  const items: unknown[] = [];
  value.forEach((item: unknown, key: unknown) => items.push(key, item));
  return items;
}
