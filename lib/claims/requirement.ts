import { isList } from '../model/data.js';
import { describe, isRecord } from '../support/arguments.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { isClaimValue, type ClaimName, type ClaimValue } from './claim.js';
import { formatPath, type Locate, type PolicyPath } from './policy-path.js';
import type { Principal, Sought } from './principal.js';
import { SuspectNames } from './suspect-names.js';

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

export const MAX_POLICY_BYTES = 1024 * 1024;
export const MAX_LEVELS = 32;
const KINDS = ['authenticated', 'role', 'scope', 'claim', 'allOf', 'anyOf', 'not'];

/** Checks requirements and copies them, so that nothing can change one once it has been accepted. */
export class RequirementReader {
  readonly suspects: SuspectNames;
  readonly #locate: Locate | undefined;
  /** Never more than the JSON would take, so a file within the limit is never refused by this. */
  #size = 0;

  /** @param locate - Given for a policy that came as text. */
  constructor(locate?: Locate) {
    this.#locate = locate;
    this.suspects = new SuspectNames(locate);
  }

  fail(path: PolicyPath, problem: string): never {
    throw new WeakbindError('invalid-policy', `${formatPath(path, this.#locate)} ${problem}`);
  }

  expected(path: PolicyPath, what: string, value: unknown, remedy = ''): never {
    this.fail(path, `must be ${what}, but is ${describe(value)}. ${remedy}`.trim());
  }

  /** Refuses each key of `record` that is not allowed. */
  only(record: object, path: PolicyPath, allowed: readonly string[]): void {
    const key = Object.keys(record).find((key) => !allowed.includes(key));
    if (key === undefined) return;
    this.fail([...path, key], `is an unknown key. The keys here are: ${allowed.join(', ')}.`);
  }

  read(value: unknown, path: PolicyPath, level = 1): Requirement {
    if (level > MAX_LEVELS) this.fail(path, `nests more than ${MAX_LEVELS} levels. Flatten it.`);
    this.#count(path, value);
    if (value === true || typeof value === 'function') return value as Requirement;
    if (!isRecord(value)) {
      const remedy = value === false ? 'To deny everyone, write { "not": true }.' : '';
      this.expected(path, 'true or an object such as { "role": "admin" }', value, remedy);
    }

    const kind = this.#kindOf(value, path);
    const operand = value[kind];
    const at = [...path, kind];
    const deeper = (item: unknown, path: PolicyPath): Requirement =>
      this.read(item, path, level + 1);
    switch (kind) {
      case 'authenticated':
        if (typeof operand !== 'boolean') this.expected(at, 'true or false', operand);
        return { authenticated: operand };
      case 'role':
        return this.#watched({ role: this.#name(operand, at) }, at);
      case 'scope': {
        const scope = this.#name(operand, at);
        if (scope.includes(' ')) this.expected(at, 'one scope', scope, 'For several, use allOf.');
        return this.#watched({ scope }, at);
      }
      case 'claim': {
        const claim = this.#claim(operand, at);
        if (!('in' in value)) return this.#watched({ claim }, at);
        const values = this.#list(value.in, [...path, 'in'], (item, at) => this.#value(item, at));
        return this.#watched({ claim, in: values }, at);
      }
      case 'allOf':
        return { allOf: this.#list(operand, at, deeper) };
      case 'anyOf':
        return { anyOf: this.#list(operand, at, deeper) };
      default:
        return { not: deeper(operand, at) };
    }
  }

  #kindOf(record: object, path: PolicyPath): string {
    this.only(record, path, [...KINDS, 'in']);
    const [kind, second] = Object.keys(record).filter((key) => key !== 'in');
    if (second) {
      this.fail(path, `has both "${kind}" and "${second}". Combine them with allOf or anyOf.`);
    }
    if ('in' in record && kind !== 'claim') this.fail([...path, 'in'], 'needs "claim" beside it.');
    return kind ?? this.fail(path, `is empty. Give it one of: ${KINDS.join(', ')}.`);
  }

  #claim(value: unknown, path: PolicyPath): ClaimName {
    if (!isRecord(value)) return this.#name(value, path);
    this.only(value, path, ['path']);
    return { path: this.#list(value.path, [...path, 'path'], (key, at) => this.#name(key, at)) };
  }

  #name(value: unknown, path: PolicyPath): string {
    if (typeof value !== 'string' || !value) {
      this.expected(path, 'a name', value, isList(value) ? 'For several, use anyOf.' : '');
    }
    this.#accept(path, value);
    return value;
  }

  #value(value: unknown, path: PolicyPath): ClaimValue {
    if (!isClaimValue(value)) this.expected(path, 'a string, a number, true or false', value);
    this.#accept(path, value);
    return value;
  }

  #list<T>(
    value: unknown,
    path: PolicyPath,
    readItem: (item: unknown, path: PolicyPath) => T,
  ): T[] {
    if (!isList(value)) this.expected(path, 'a list', value, 'Put it in [ ].');
    if (!value.length) this.fail(path, 'is an empty list. Give it at least one item.');
    return Array.from(value, (item, index) => readItem(item, [...path, index]));
  }

  #watched(sought: Sought, path: PolicyPath): Sought {
    if (isUnderNot(path)) this.suspects.watch(sought, path);
    return sought;
  }

  #accept(path: PolicyPath, value: ClaimValue): void {
    this.#count(path, value);
    if (typeof value === 'string') this.suspects.check(value, path, isUnderNot(path));
  }

  #count(path: PolicyPath, value: unknown): void {
    this.#size += typeof value === 'string' ? value.length + 2 : 2;
    if (this.#size > MAX_POLICY_BYTES) this.fail(path, 'takes the policy past its limit of 1 MB.');
  }
}

function isUnderNot(path: PolicyPath): boolean {
  // The key after `policies` is an operation, which may have any name.
  return path.includes('not', path[0] === 'policies' ? 2 : 0);
}

/** A rule is made anew for each view model, and its name is still reported once. */
const reportedInCode = new Set<ClaimValue>();

/** A checked copy of one requirement that was given in code. */
export function readRequirement(requirement: Requirement): Requirement {
  const reader = new RequirementReader();
  const copy = reader.read(requirement, ['requirement']);
  reader.suspects.report(reportedInCode);
  return copy;
}
