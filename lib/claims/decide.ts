import { runInAction } from 'mobx';
import { describe } from '../support/arguments.js';
import { report, reportRejection } from '../lifetime/error-handler.js';
import { keysOf } from './claim.js';
import { noteMiss } from './near-misses.js';
import type { Principal, Sought } from './principal.js';
import type { Requirement } from './requirement.js';

/** Three-valued, so that `not` cannot turn ignorance into access. */
export interface Decision {
  /** `undefined` when it cannot be known. */
  met: boolean | undefined;
  /** The facts that settled it, either way. */
  reasons: string[];
}

const NOT_SIGNED_IN = 'The user is not signed in.';

function decided(met: boolean | undefined, reason: string): Decision {
  return { met, reasons: [reason] };
}

/** Whether a principal meets a requirement that has been read. Never throws. */
export function decide(requirement: Requirement, user: Principal, resource: unknown): Decision {
  if (requirement === true) return decided(true, 'The requirement holds for everyone.');
  if (typeof requirement === 'function') return ask(() => requirement(user, resource));
  if ('allOf' in requirement) return combine(requirement.allOf, false, user, resource);
  if ('anyOf' in requirement) return combine(requirement.anyOf, true, user, resource);
  if ('authenticated' in requirement) {
    const fact = user.isAuthenticated ? 'The user is signed in.' : NOT_SIGNED_IN;
    return decided(user.isAuthenticated === requirement.authenticated, fact);
  }
  if (!user.isAuthenticated) return decided(undefined, NOT_SIGNED_IN);

  if ('not' in requirement) {
    const { met, reasons } = decide(requirement.not, user, resource);
    if (met !== true) return { met: met === false ? true : undefined, reasons };
    return { met: false, reasons: reasons.map((reason) => `Ruled out by "not": ${reason}`) };
  }
  const { found, what } = seek(requirement, user);
  if (found) return decided(true, `The user has ${what}.`);
  const doubt = user.doubt(requirement);
  if (doubt) return decided(undefined, `${doubt}, so whether the user has ${what} is unknown.`);
  noteMiss(requirement, user);
  return decided(false, `The user lacks ${what}.`);
}

function seek(sought: Sought, user: Principal): { found: boolean; what: string } {
  if ('role' in sought) {
    return { found: user.roles.includes(sought.role), what: `the role "${sought.role}"` };
  }
  if ('scope' in sought) {
    return { found: user.scopes.includes(sought.scope), what: `the scope "${sought.scope}"` };
  }
  const { claim, in: values } = sought;
  const had = new Set(user.values(claim));
  const found = values ? values.some((value) => had.has(value)) : user.has(claim);
  const wanted = values ? ` with the value ${values.map(describe).join(' or ')}` : '';
  return { found, what: `the claim "${keysOf(claim).join('.')}"${wanted}` };
}

/** One `decisive` part settles the whole. Failing that, one unknown part leaves it unknown. */
function combine(
  parts: readonly Requirement[],
  decisive: boolean,
  user: Principal,
  resource: unknown,
): Decision {
  const decisions: Decision[] = [];
  for (const part of parts) {
    const decision = decide(part, user, resource);
    if (decision.met === decisive) return decision;
    decisions.push(decision);
  }
  const met = decisions.some(({ met }) => met === undefined) ? undefined : !decisive;
  const telling = met ? decisions : decisions.filter(({ met }) => !met);
  return { met, reasons: telling.flatMap(({ reasons }) => reasons) };
}

function ask(question: () => unknown): Decision {
  try {
    const answer = question();
    if (typeof answer === 'boolean') return decided(answer, `A function returned ${answer}.`);
    reportRejection(answer);
    return decided(undefined, `A function returned ${describe(answer)}, not true or false.`);
  } catch (error) {
    runInAction(() => report(error));
    return decided(undefined, 'A function threw an error, which went to the error handler.');
  }
}
