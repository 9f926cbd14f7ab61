import type { Principal } from '../../claims/principal.js';
import type { Requirement } from '../../claims/requirement.js';
import { report, reportRejection } from '../../lifetime/error-handler.js';
import { anonymousPrincipal } from '../../model/anonymous.js';
import { refuse } from '../../support/arguments.js';

/**
 * The user of an app that ships no `Principal`, and so cannot sign anybody in. Only a function given
 * to `min`, `max` or `oneOf` ever sees it: a bundler cannot tell `min(1)` from `min(() => 1)`, so
 * those rules may not import claims. It answers as `Principal.anonymous` does.
 */
class Nobody {
  readonly isAuthenticated = false;
  readonly roles = [];
  readonly scopes = [];

  values(): never[] {
    return [];
  }

  has(): boolean {
    return false;
  }

  meets(requirement: Requirement, resource: unknown): boolean {
    if (requirement === true) return true;
    if (typeof requirement === 'function') {
      try {
        const answer = requirement(anonymous(), resource);
        reportRejection(answer);
        return answer === true;
      } catch (error) {
        report(error);
        return false;
      }
    }
    const meets = (part: Requirement): boolean => this.meets(part, resource);
    if ('allOf' in requirement) return requirement.allOf.every(meets);
    if ('anyOf' in requirement) return requirement.anyOf.some(meets);
    return 'authenticated' in requirement && requirement.authenticated === false;
  }
}

let nobody: Nobody | undefined;

/** The user when none was given. */
export function anonymous(): Principal {
  return (anonymousPrincipal() ?? (nobody ??= new Nobody())) as Principal;
}

/** The `principal` option of `check`, as a function. From its `exp` on, the user is anonymous. */
export function userOf(principal = anonymous()): () => Principal {
  if (!((principal as unknown) instanceof anonymous().constructor)) {
    // Text may be a token, which no message quotes.
    const given = typeof principal === 'string' ? '…' : principal;
    const remedy = 'Use Principal.from, Principal.fromJwt or Principal.anonymous.';
    refuse('invalid-argument', 'options.principal', 'a Principal', given, remedy);
  }
  return () => (Date.now() < principal.expiresAt ? principal : anonymous());
}
