import { isObservableArray } from 'mobx';

/** `Array.isArray`, which is false for the arrays of MobX 6 under `useProxies: 'never'`. */
export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || isObservableArray(value);
}
