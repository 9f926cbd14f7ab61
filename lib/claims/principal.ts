import { checkOptions, refuse } from '../support/arguments.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { isClaimName, isClaimValue, isRecord, keysOf } from './claim.js';
import type { ClaimName, ClaimValue } from './claim.js';
import { payloadOf, refuseToken } from './token.js';

/** Options of `Principal.from` and `Principal.fromJwt`. */
export interface PrincipalOptions {
  /**
   * The claims that hold roles. They replace the default: `role`, `roles`, `realm_access.roles`,
   * `cognito:groups` and Microsoft's long role URI.
   */
  roleClaims?: readonly ClaimName[];
}

const MAX_DEPTH = 32;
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
  static readonly anonymous: Principal = new Principal(undefined, []);

  /** An authenticated user with a copy of these claims. */
  static from(payload: object, options?: PrincipalOptions): Principal {
    if (typeof payload === 'string') refuseToken('Pass a token to Principal.fromJwt, not to from.');
    // A principal would pass for claims: with its `roles`, without its expiry, and signed in.
    if (!isRecord(payload) || payload instanceof Principal) {
      const remedy = 'Await a promise first. For no user, use Principal.anonymous.';
      refuse('invalid-token', 'payload', 'a plain object of claims', payload, remedy);
    }
    checkOptions(options, {});
    const { roleClaims = ROLE_CLAIMS } = options ?? {};
    if (!Array.isArray(roleClaims) || !roleClaims.every(isClaimName)) {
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
  readonly #roleClaims: readonly ClaimName[];

  private constructor(claims: unknown, roleClaims: readonly ClaimName[]) {
    this.#claims = claims;
    this.#roleClaims = roleClaims.map((claim) => ({ path: [...keysOf(claim)] }));
    this.isAuthenticated = claims !== undefined;
    this.roles = distinct(this.#strings(roleClaims));
    this.scopes = distinct(this.#strings(SCOPE_CLAIMS).flatMap((words) => words.split(' ')));

    const exp = this.#find('exp');
    if (exp !== undefined && !Number.isFinite(exp)) {
      refuse('invalid-token', 'The "exp" claim', 'a number of seconds since 1970', exp);
    }
    this.expiresAt = ((exp as number | undefined) ?? Infinity) * 1000;
    Object.freeze(this);
  }

  /** The claim's value, or each value of its list. Objects and `null` are left out. */
  values(claim: ClaimName): readonly ClaimValue[] {
    return [this.#find(claim)].flat().filter(isClaimValue);
  }

  /** Whether the claim has any value but `false`. */
  has(claim: ClaimName): boolean;
  /** Whether the claim has exactly this value. No claim has `undefined`. */
  has(claim: ClaimName, value: ClaimValue | undefined): boolean;
  has(claim: ClaimName, ...wanted: (ClaimValue | undefined)[]): boolean {
    // An absent value is not an undefined one, or `has('sub', order.ownerId)` could grant by mishap.
    if (wanted.length) return this.values(claim).some((value) => value === wanted[0]);
    return [this.#find(claim)].flat().some((value) => (value ?? false) !== false);
  }

  /** @internal The claim behind a role, a scope or a name that the token says it left out. */
  leftOut(subject: 'role' | 'scope' | { claim: ClaimName }): string | undefined {
    const claims =
      subject === 'role' ? this.#roleClaims : subject === 'scope' ? SCOPE_CLAIMS : [subject.claim];
    return claims
      .map((claim) => keysOf(claim)[0]!)
      .find(
        (key) =>
          this.has({ path: ['_claim_names', key] }) || (key === 'groups' && this.has('hasgroups')),
      );
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  #find(claim: ClaimName): unknown {
    if (!isClaimName(claim)) {
      refuse('invalid-argument', 'claim', 'a string or { path: [...] }', claim);
    }
    let value = this.#claims;
    for (const key of keysOf(claim)) value = value instanceof Map ? value.get(key) : undefined;
    return value;
  }

  #strings(claims: readonly ClaimName[]): string[] {
    return claims.flatMap((claim) => this.values(claim)).filter((v) => typeof v === 'string');
  }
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
  if (!Array.isArray(value) && !isRecord(value)) return value;
  if (depth > MAX_DEPTH) {
    refuseToken(`The claims nest more than ${MAX_DEPTH} levels deep, or hold themselves.`);
  }
  return Array.isArray(value)
    ? value.map((item) => copy(item, depth + 1))
    : new Map(Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)]));
}

function distinct(names: string[]): readonly string[] {
  return Object.freeze([...new Set(names)].filter(Boolean));
}
