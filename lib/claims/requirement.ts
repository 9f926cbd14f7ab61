import { describe } from '../support/arguments.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { isClaimValue, isRecord, type ClaimName, type ClaimValue } from './claim.js';
import type { Principal } from './principal.js';

/**
 * What a user needs for an operation. Each object has one kind. All but the function can be written
 * in a policy file.
 */
export type Requirement =
  | true
  | { readonly authenticated: boolean }
  | { readonly role: string }
  | { readonly scope: string }
  | { readonly claim: ClaimName; readonly in?: readonly ClaimValue[] }
  | { readonly allOf: readonly Requirement[] }
  | { readonly anyOf: readonly Requirement[] }
  | { readonly not: Requirement }
  | ((principal: Principal, resource: unknown) => boolean);

/** The keys that lead to a value in a policy. */
export type Place = readonly (string | number)[];

export const MAX_POLICY_BYTES = 1024 * 1024;
export const MAX_LEVELS = 32;
const KINDS = ['authenticated', 'role', 'scope', 'claim', 'allOf', 'anyOf', 'not'];

/** A place as it would be written in JavaScript: `policies["orders.read"].anyOf[1]`. */
export function formatPlace(place: Place): string {
  const steps = place.map((key) =>
    /^[a-z_$][\w$]*$/i.test(`${key}`) ? `.${key}` : `[${describe(key)}]`,
  );
  return steps.join('').replace(/^\./, '') || 'The policy';
}

/** Checks requirements and copies them, so that nothing can change one once it has been accepted. */
export class RequirementReader {
  readonly #locate: ((place: Place) => string) | undefined;
  /** Never more than the JSON would take, so a file within the limit is never refused by this. */
  #size = 0;

  /** @param locate - Says where a place is in the text of a file. */
  constructor(locate?: (place: Place) => string) {
    this.#locate = locate;
  }

  fail(place: Place, problem: string): never {
    const where = this.#locate ? ` (${this.#locate(place)})` : '';
    throw new WeakbindError('invalid-policy', `${formatPlace(place)}${where} ${problem}`);
  }

  expected(place: Place, what: string, value: unknown, remedy = ''): never {
    this.fail(place, `must be ${what}, but is ${describe(value)}. ${remedy}`.trim());
  }

  /** Refuses each key of `record` that is not allowed. */
  only(record: object, place: Place, allowed: readonly string[]): void {
    const key = Object.keys(record).find((key) => !allowed.includes(key));
    if (key === undefined) return;
    this.fail([...place, key], `is an unknown key. The keys here are: ${allowed.join(', ')}.`);
  }

  read(value: unknown, place: Place, level = 1): Requirement {
    if (level > MAX_LEVELS) this.fail(place, `nests more than ${MAX_LEVELS} levels. Flatten it.`);
    this.#count(place, value);
    if (value === true || typeof value === 'function') return value as Requirement;
    if (!isRecord(value)) {
      const remedy = value === false ? 'To deny everyone, write { "not": true }.' : '';
      this.expected(place, 'true or an object such as { "role": "admin" }', value, remedy);
    }

    const kind = this.#kindOf(value, place);
    const operand = value[kind];
    const at = [...place, kind];
    const deeper = (item: unknown, place: Place): Requirement => this.read(item, place, level + 1);
    switch (kind) {
      case 'authenticated':
        if (typeof operand !== 'boolean') this.expected(at, 'true or false', operand);
        return { authenticated: operand };
      case 'role':
        return { role: this.#name(operand, at) };
      case 'scope': {
        const scope = this.#name(operand, at);
        if (scope.includes(' ')) this.expected(at, 'one scope', scope, 'For several, use allOf.');
        return { scope };
      }
      case 'claim': {
        const claim = this.#claim(operand, at);
        if (!('in' in value)) return { claim };
        return { claim, in: this.#list(value.in, [...place, 'in'], (v, at) => this.#value(v, at)) };
      }
      case 'allOf':
        return { allOf: this.#list(operand, at, deeper) };
      case 'anyOf':
        return { anyOf: this.#list(operand, at, deeper) };
      default:
        return { not: deeper(operand, at) };
    }
  }

  #kindOf(record: object, place: Place): string {
    this.only(record, place, [...KINDS, 'in']);
    const [kind, second] = Object.keys(record).filter((key) => key !== 'in');
    if (second) {
      this.fail(place, `has both "${kind}" and "${second}". Combine them with allOf or anyOf.`);
    }
    if ('in' in record && kind !== 'claim') this.fail([...place, 'in'], 'needs "claim" beside it.');
    return kind ?? this.fail(place, `is empty. Give it one of: ${KINDS.join(', ')}.`);
  }

  #claim(value: unknown, place: Place): ClaimName {
    if (!isRecord(value)) return this.#name(value, place);
    this.only(value, place, ['path']);
    return { path: this.#list(value.path, [...place, 'path'], (key, at) => this.#name(key, at)) };
  }

  #name(value: unknown, place: Place): string {
    if (typeof value !== 'string' || !value) {
      this.expected(place, 'a name', value, Array.isArray(value) ? 'For several, use anyOf.' : '');
    }
    this.#count(place, value);
    return value;
  }

  #value(value: unknown, place: Place): ClaimValue {
    if (!isClaimValue(value)) this.expected(place, 'a string, a number, true or false', value);
    this.#count(place, value);
    return value;
  }

  #list<T>(value: unknown, place: Place, readItem: (item: unknown, place: Place) => T): T[] {
    if (!Array.isArray(value)) this.expected(place, 'a list', value, 'Put it in [ ].');
    if (!value.length) this.fail(place, 'is an empty list. Give it at least one item.');
    return Array.from(value, (item, index) => readItem(item, [...place, index]));
  }

  #count(place: Place, value: unknown): void {
    this.#size += typeof value === 'string' ? value.length + 2 : 2;
    if (this.#size > MAX_POLICY_BYTES) this.fail(place, 'takes the policy past its limit of 1 MB.');
  }
}

/** A checked copy of one requirement that was given in code. */
export function readRequirement(requirement: Requirement): Requirement {
  return new RequirementReader().read(requirement, ['requirement']);
}
