import { shareAnonymous } from '../model/anonymous.js';
import { isList, isPlainObject } from '../model/data.js';
import { checkOptions, isRecord, refuse } from '../support/arguments.js';
import { inheritedDescriptor, lineageOf } from '../support/property-names.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import {
  isClaimName,
  keysOf,
  lookUp,
  lookUpNames,
  lookUpValues,
  mayHold,
  pathsIn,
  type ClaimName,
  type ClaimValue,
  type Lookup,
} from './claim.js';
import { decide } from './decide.js';
import { readRequirement, type Requirement } from './requirement.js';
import { isErrorResponse, payloadOf, refuseToken } from './token.js';

/** Options of `Principal.from` and `Principal.fromJwt`. */
export interface PrincipalOptions {
  /**
   * The claims that hold roles. They replace the default: `role`, `roles`, `realm_access.roles`,
   * `cognito:groups` and Microsoft's long role URI. A claim that is named here may also hold its
   * roles as the keys of an object.
   */
  roleClaims?: readonly ClaimName[];
}

/** What a requirement looks for in a principal. */
export type Sought =
  | { readonly role: string }
  | { readonly scope: string }
  | { readonly claim: ClaimName; readonly in?: readonly ClaimValue[] };

const MAX_DEPTH = 32;
/** Stands for a value that is there and cannot be compared. Like `false`, it meets no requirement. */
const UNREADABLE = Symbol('unreadable');
const SCOPE_CLAIMS = ['scope', 'scp'];
const ROLE_CLAIMS: readonly ClaimName[] = [
  'role',
  'roles',
  { path: ['realm_access', 'roles'] },
  'cognito:groups',
  'http://schemas.microsoft.com/ws/2008/06/identity/claims/role',
];

/**
 * A user, as a set of claims. It never changes: for a new token, make a new one.
 *
 * @example
 * ```ts
 * authorizer.principal = Principal.fromJwt(idToken);
 * ```
 */
export class Principal {
  /** Nobody: not authenticated, and with no claims. */
  static readonly anonymous: Principal = shareAnonymous(new Principal(undefined, []));

  /** An authenticated user with a copy of these claims. */
  static from(payload: object, options?: PrincipalOptions): Principal {
    if (typeof payload === 'string') refuseToken('Pass a token to Principal.fromJwt, not to from.');
    // A principal would pass for claims: with its `roles`, without its expiry, and signed in.
    if (!isRecord(payload) || payload instanceof Principal) {
      const remedy = 'Await a promise first. For no user, use Principal.anonymous.';
      refuse('invalid-token', 'payload', 'a plain object of claims', payload, remedy);
    }
    // A failed request to /userinfo answers with JSON too.
    if (isErrorResponse(payload)) {
      refuseToken(
        'The payload is an OAuth error, or another failed response, and not claims. Check the status of the response.',
      );
    }
    checkOptions(options, {});
    const { roleClaims = ROLE_CLAIMS } = options ?? {};
    if (!isList(roleClaims) || !roleClaims.every(isClaimName)) {
      refuse('invalid-option', 'options.roleClaims', 'a list of claim names', roleClaims);
    }
    return new Principal(copy(payload, 1), roleClaims);
  }

  /** Decodes a JWT of up to 64 kB. It never verifies the signature: that is the server's job. */
  static fromJwt(token: string, options?: PrincipalOptions): Principal {
    return Principal.from(payloadOf(token), options);
  }

  /** False for the anonymous principal alone. */
  readonly isAuthenticated: boolean;
  /** The values of the role claims. */
  readonly roles: readonly string[];
  /** The words of `scope` and `scp`. */
  readonly scopes: readonly string[];
  /** @internal `exp`, in milliseconds. */
  readonly expiresAt: number;
  readonly #claims: unknown;
  readonly #roles: Lookup<string>;
  readonly #scopes: Lookup<string>;
  readonly #roleClaims: readonly ClaimName[];

  private constructor(claims: unknown, roleClaims: readonly ClaimName[]) {
    this.#claims = claims;
    this.#roleClaims = roleClaims.map((claim) => ({ path: [...keysOf(claim)] }));
    this.isAuthenticated = claims !== undefined;
    this.#roles = lookUpNames(claims, this.#roleClaims, { takesKeys: roleClaims !== ROLE_CLAIMS });
    this.#scopes = lookUpNames(claims, SCOPE_CLAIMS);
    this.roles = distinct(this.#roles.values);
    this.scopes = distinct(this.#scopes.values.flatMap((words) => words.split(' ')));

    const exp: unknown = claims instanceof Map ? claims.get('exp') : undefined;
    if (exp !== undefined && !Number.isFinite(exp)) {
      refuse('invalid-token', 'The "exp" claim', 'a number of seconds since 1970', exp);
    }
    this.expiresAt = ((exp as number | undefined) ?? Infinity) * 1000;
    Object.freeze(this);
  }

  /** The claim's value, or each value of its list. Objects and `null` are left out. */
  values(claim: ClaimName): readonly ClaimValue[] {
    checkClaimName(claim);
    return lookUpValues(this.#claims, claim).values;
  }

  /** Whether the claim has any value but `false`. */
  has(claim: ClaimName): boolean;
  /** Whether the claim has exactly this value. No claim has `undefined`. */
  has(claim: ClaimName, value: ClaimValue | undefined): boolean;
  has(claim: ClaimName, ...wanted: (ClaimValue | undefined)[]): boolean {
    // An absent value is not an undefined one, or `has('sub', order.ownerId)` could grant by mishap.
    if (wanted.length) return this.values(claim).some((value) => value === wanted[0]);
    checkClaimName(claim);
    return lookUp(this.#claims, claim).values.some(
      (value) => value !== false && value !== UNREADABLE,
    );
  }

  /** @internal For the `meets` of a validation rule, which may not import claims. */
  meets(requirement: Requirement, resource: unknown): boolean {
    return decide(readRequirement(requirement), this, resource).met === true;
  }

  /** @internal Why the user may have what was sought and not found, as the start of a sentence. */
  doubt(sought: Sought): string | undefined {
    if ('role' in sought) return this.#doubt(this.#roleClaims, this.#roles, [sought.role], true);
    if ('scope' in sought) return this.#doubt(SCOPE_CLAIMS, this.#scopes, [sought.scope], true);
    const { claim, in: wanted } = sought;
    const found = (wanted ? lookUpValues : lookUp)(this.#claims, claim);
    if ((found.values as unknown[]).includes(UNREADABLE)) found.unreadable = claim;
    return this.#doubt([claim], found, wanted ?? [], false);
  }

  /** @internal The path of every claim, nested ones too. */
  claimPaths(): string[][] {
    return pathsIn(this.#claims);
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  #doubt(
    sources: readonly ClaimName[],
    { unreadable }: Lookup<unknown>,
    wanted: readonly ClaimValue[],
    holdsNames: boolean,
  ): string | undefined {
    const leftOut = sources.map((claim) => keysOf(claim)[0]!).find((key) => this.#leftOut(key));
    if (leftOut !== undefined) return `The token says that "${leftOut}" was left out`;
    if (unreadable !== undefined) {
      return `The claim "${keysOf(unreadable).join('.')}" has a shape that cannot be read`;
    }
    const isInText = sources.some((claim) => mayHold(this.#claims, claim, wanted, holdsNames));
    return isInText ? 'The token has a list that is written as one text' : undefined;
  }

  #leftOut(key: string): boolean {
    return this.has({ path: ['_claim_names', key] }) || (key === 'groups' && this.has('hasgroups'));
  }
}

function checkClaimName(claim: ClaimName): void {
  if (!isClaimName(claim))
    refuse('invalid-argument', 'claim', 'a string or { path: [...] }', claim);
}

/** The principal, or the anonymous one from its `exp` on. */
export function unexpired(principal: Principal): Principal {
  return Date.now() < principal.expiresAt ? principal : Principal.anonymous;
}

/** Refuses what was given in place of a principal, without quoting what may be a token. */
export function refusePrincipal(name: string, value: unknown): never {
  const remedy = 'Use Principal.from, Principal.fromJwt or Principal.anonymous.';
  refuse('invalid-argument', name, 'a Principal', typeof value === 'string' ? '…' : value, remedy);
}

/** Objects become maps, so that no key is special and none is inherited. */
function copy(value: unknown, depth: number): unknown {
  if (!isList(value) && !isRecord(value)) return value;
  if (depth > MAX_DEPTH) {
    refuseToken(`The claims nest more than ${MAX_DEPTH} levels deep, or hold themselves.`);
  }
  if (isList(value)) return value.map((item) => copy(item, depth + 1));
  const claims = new Map(Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)]));
  // A class has its getters, and its `accessor` fields, on its prototype.
  for (const key of lineageOf(value)
    .slice(1)
    .flatMap((it) => Object.getOwnPropertyNames(it))) {
    if (!claims.has(key) && inheritedDescriptor(value, key)?.get)
      claims.set(key, copyOfGetter(value, key, depth));
  }
  return claims;
}

/** A getter may throw, or lead to the whole app. What is not plain data has a shape that cannot be read. */
function copyOfGetter(holder: Record<string, unknown>, key: string, depth: number): unknown {
  try {
    const value = holder[key];
    const hasInstance = (isList(value) ? value : [value]).some(
      (it) => isRecord(it) && !isPlainObject(it),
    );
    return hasInstance ? UNREADABLE : copy(value, depth + 1);
  } catch {
    return UNREADABLE;
  }
}

function distinct(names: string[]): readonly string[] {
  return Object.freeze([...new Set(names)].filter(Boolean));
}
