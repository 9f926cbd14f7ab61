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

/** What some claims hold, and whether that is all. */
export interface Lookup<T> {
  values: T[];
  /** A claim that holds more, in a shape that could not be read. Then `not` must not pass. */
  unreadable: ClaimName | undefined;
}

/** A principal keeps each object of its claims as a map. */
function isClaimObject(value: unknown): value is Map<string, unknown> {
  return value instanceof Map;
}

/** All that a claim holds, but for `null`. A path goes through each object of a list. */
export function lookUp(claims: unknown, claim: ClaimName): Lookup<unknown> {
  let values = claims === undefined ? [] : [claims];
  let unreadable: ClaimName | undefined;
  for (const key of keysOf(claim)) {
    const objects = values.filter(isClaimObject);
    if (objects.length < values.length) unreadable = claim;
    values = objects
      .flatMap((object) => object.get(key))
      .filter((value) => value !== undefined && value !== null);
  }
  return { values, unreadable };
}

/** The strings, numbers and booleans of a claim. */
export function lookUpValues(claims: unknown, claim: ClaimName): Lookup<ClaimValue> {
  const { values, unreadable } = lookUp(claims, claim);
  return {
    values: values.filter(isClaimValue),
    unreadable: values.every(isClaimValue) ? unreadable : claim,
  };
}

/** The roles or scopes in several claims. With `takesKeys`, the keys of an object count too. */
export function lookUpNames(
  claims: unknown,
  sources: readonly ClaimName[],
  { takesKeys = false } = {},
): Lookup<string> {
  const names: Lookup<string> = { values: [], unreadable: undefined };
  for (const claim of sources) {
    const { values, unreadable } = lookUp(claims, claim);
    names.unreadable ??= unreadable;
    for (const value of values) {
      if (typeof value === 'string') names.values.push(value);
      else if (takesKeys && isClaimObject(value)) addKeys(names, value, claim);
      else names.unreadable ??= claim;
    }
  }
  return names;
}

function addKeys(names: Lookup<string>, object: Map<string, unknown>, claim: ClaimName): void {
  for (const [key, value] of object) {
    if (value === false || value === null) continue;
    const isOnlyKey = value === true || isClaimObject(value);
    if (isOnlyKey || Array.isArray(value)) names.values.push(key);
    // In { name: 'banned' } and { shop: ['banned'] } the role may well be the value.
    if (!isOnlyKey) names.unreadable ??= claim;
  }
}

/** Every path that leads to a value. */
export function pathsIn(value: unknown): string[][] {
  if (Array.isArray(value)) return value.flatMap(pathsIn);
  if (!isClaimObject(value)) return [];
  return [...value].flatMap(([key, item]) => [[], ...pathsIn(item)].map((rest) => [key, ...rest]));
}

/** Whether `text` is a list or an object written as text, as in `[staff, banned]`, with `wanted` in it. */
export function mayHold(text: ClaimValue, wanted: ClaimValue): boolean {
  return typeof text === 'string' && /^[[{].*[\]}]$/s.test(text) && text.includes(String(wanted));
}
