import { isList } from '../model/data.js';

/** A string is one literal key of the payload, dots and all. A `path` leads into nested objects. */
export type ClaimName = string | { readonly path: readonly string[] };

/** What a claim can be compared with. */
export type ClaimValue = string | number | boolean;

/** Whether `value` is a bag of keys: not a list, a `Map`, a promise or the like. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function isClaimValue(value: unknown): value is ClaimValue {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

export function isClaimName(value: unknown): value is ClaimName {
  const path = isRecord(value) ? value.path : [value];
  return isList(path) && path.length > 0 && path.every((key) => typeof key === 'string');
}

export function keysOf(claim: ClaimName): readonly string[] {
  return typeof claim === 'string' ? [claim] : claim.path;
}
