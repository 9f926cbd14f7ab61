import { isList } from '../model/data.js';
import { isRecord } from '../support/arguments.js';

/** A string is one literal key of the payload, dots and all. A `path` leads into nested objects. */
export type ClaimName = string | { readonly path: readonly string[] };

/** What a claim can be compared with. */
export type ClaimValue = string | number | boolean;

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

/** All that a claim holds, but for `null`. A path goes through each object of a list. `lone` has the values that are in no list. */
export function lookUp(
  claims: unknown,
  claim: ClaimName,
): Lookup<unknown> & { lone: Set<unknown> } {
  let values = claims === undefined ? [] : [claims];
  let members: unknown[] = [];
  let unreadable: ClaimName | undefined;
  for (const key of keysOf(claim)) {
    const objects = values.filter(isClaimObject);
    if (objects.length < values.length) unreadable = claim;
    members = objects.map((object) => object.get(key));
    values = members.flat().filter((value) => value !== undefined && value !== null);
  }
  return { values, unreadable, lone: new Set(members) };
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

/** What joins the items of a list in one text: each mark by itself, since an item may have the others, and all. */
const SEPARATORS = [',', ';', '|', /[,;|\t\r\n]|%2C/i];
/** Claims that hold several names. In any other, such as a country, a space is a part of the value. */
const LIST_NAME = /role|group|permission|entitlement|authorit|scope|^scp$/i;

/** Whether any of the values is a list written as one text, with any of the `wanted` in it. */
export function mayHold(
  claims: unknown,
  claim: ClaimName,
  wanted: readonly ClaimValue[],
  holdsNames: boolean,
): boolean {
  const { values, lone } = lookUp(claims, claim);
  const splitsAtSpace = holdsNames || LIST_NAME.test(keysOf(claim).at(-1)!);
  const names = wanted.map(String);
  const items = new Set<string>();
  for (const text of values.filter((value) => typeof value === 'string')) {
    if (/^[\w-]*$/.test(text)) continue;
    // JSON, or the `[staff, banned]` of Java and Cognito, which also percent-encodes each item.
    const isBracketed = /^[[{].*[\]}]$/s.test(text);
    const spellings = isBracketed && `${text} ${decoded(text)}`;
    if (spellings && names.some((name) => spellings.includes(name))) return true;
    const separators = [...SEPARATORS];
    if (splitsAtSpace && lone.has(text)) separators.push(/[\s,;|]/);
    // As in `:staff:banned:`. With no mark at the ends, `orders:read` is one name.
    if (/^([:/#+^~]).*\1$/s.test(text)) separators.push(text[0]!);
    for (const parts of separators.map((separator) => text.split(separator))) {
      if (parts.length > 1) for (const part of parts) items.add(unquoted(part));
    }
  }
  return names.some((name) => items.has(name));
}

function unquoted(part: string): string {
  return part.trim().replace(/^\(?["']?|["']?\)?$/g, '');
}

function decoded(text: string): string {
  return new URLSearchParams(`v=${text.replaceAll('&', '%26')}`).get('v')!;
}
