import { createAtom } from 'mobx';
import { describe } from '../support/arguments.js';
import type { Subscription } from '../lifetime/subscription.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { setAlarm } from './alarm.js';
import type { ClaimValue } from './claim.js';
import { decide } from './decide.js';
import { readDocument, readPolicies, type Policies } from './policy.js';
import { Principal, refusePrincipal, unexpired } from './principal.js';
import type { Requirement } from './requirement.js';

/** An answer of `Authorizer.explain`. */
export interface Explanation {
  allowed: boolean;
  /** Why it was denied, in English, for a log or an administrator. Empty when allowed. */
  reasons: string[];
}

/**
 * Decides which operations the UI offers to the current user. It denies whatever no policy allows.
 * Its answers are observable, so a command that asks in `canExecute` follows by itself.
 *
 * This is not a security boundary: the server still has to check every request.
 *
 * @example
 * ```ts
 * const authorizer = new Authorizer({ DeleteOrder: { role: 'manager' } });
 * authorizer.principal = Principal.fromJwt(idToken);
 * authorizer.can('DeleteOrder');
 * ```
 */
export class Authorizer {
  readonly #builtIn: Policies['requirements'];
  #loaded: Policies['requirements'] | undefined;
  /** An app may load the same file again and again. */
  readonly #reportedNames = new Set<ClaimValue>();
  readonly #policiesChanged = createAtom('Authorizer.policies');
  #principal = Principal.anonymous;
  readonly #principalChanged = createAtom('Authorizer.principal');
  #expiry: Subscription | undefined;

  /** @param policies - The requirement of each operation, until a loaded policy says otherwise. */
  constructor(policies: Readonly<Record<string, Requirement>> = {}) {
    const { requirements, suspects } = readPolicies(policies);
    this.#builtIn = requirements;
    suspects.report(this.#reportedNames);
  }

  /** The current user: anonymous at first, and again from the token's `exp` on. Observable. */
  get principal(): Principal {
    this.#principalChanged.reportObserved();
    const held = this.#principal;
    const current = unexpired(held);
    // The alarm is late after a sleep. Observers are told at once, but not from inside a read.
    if (current !== held) queueMicrotask(() => this.#expire(held));
    return current;
  }

  set principal(principal: Principal) {
    const valid = principal instanceof Principal;
    // A sign-out that went wrong must not leave the last user in.
    this.#become(valid ? unexpired(principal) : Principal.anonymous);
    if (!valid) refusePrincipal('principal', principal);
  }

  /**
   * Replaces the policy that was loaded before. Its operations win over the constructor's. A wrong
   * document is refused whole, with an `invalid-policy` error, and nothing changes. A name that
   * looks damaged loads as it is, and goes to the error handler once, as `suspect-policy`.
   *
   * @param document - A policy file: its text, its bytes, or the parsed object.
   */
  load(document: string | object): void {
    const { requirements, suspects } = readDocument(document);
    this.#loaded = requirements;
    this.#policiesChanged.reportChanged();
    suspects.report(this.#reportedNames);
  }

  /** Whether the user may. `resource` goes to requirements that are functions. Observable. */
  can(operation: string, resource?: unknown): boolean {
    return this.explain(operation, resource).allowed;
  }

  /** `can`, with the reasons for a denial. Observable. */
  explain(operation: string, resource?: unknown): Explanation {
    this.#policiesChanged.reportObserved();
    const requirement = this.#loaded?.get(operation) ?? this.#builtIn.get(operation);
    if (!requirement) {
      return { allowed: false, reasons: [`No policy names the operation ${describe(operation)}.`] };
    }
    const { met = false, reasons } = decide(requirement, this.principal, resource);
    return { allowed: met, reasons: met ? [] : [...new Set(reasons)] };
  }

  /** Throws an `access-denied` error unless the user may. */
  demand(operation: string, resource?: unknown): void {
    const { allowed, reasons } = this.explain(operation, resource);
    if (allowed) return;
    const message = `${describe(operation)} is denied. ${reasons.join(' ')}`;
    throw new WeakbindError('access-denied', message);
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  #become(principal: Principal): void {
    if (principal === this.#principal) return;
    this.#principal = principal;
    this.#expiry?.dispose();
    if (principal.expiresAt < Infinity) {
      this.#expiry = setAlarm(this, principal.expiresAt, () => this.#expire(principal));
    }
    this.#principalChanged.reportChanged();
  }

  #expire(principal: Principal): void {
    if (principal === this.#principal) this.#become(Principal.anonymous);
  }
}
