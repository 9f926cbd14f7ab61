// Nothing shows that "Banned" is a slip until a token says "banned". Names match exactly, so `not`
// passes then. This notices it, and changes no answer.
import { keysOf, type ClaimValue } from './claim.js';
import type { Principal, Sought } from './principal.js';

/** A name or value of the policy, and the way in which a token spells it. */
export interface NearMiss {
  wanted: ClaimValue;
  found: ClaimValue | readonly string[];
}

interface Watch {
  onNearMiss(miss: NearMiss): void;
  /** A principal never changes, so each is looked at once. */
  checked: WeakSet<Principal>;
}

const watches = new WeakMap<Sought, Watch>();

export function watchNearMisses(sought: Sought, onNearMiss: (miss: NearMiss) => void): void {
  watches.set(sought, { onNearMiss, checked: new WeakSet() });
}

/** Says that `user` lacks what was sought. */
export function noteMiss(sought: Sought, user: Principal): void {
  const watch = watches.get(sought);
  if (!watch || watch.checked.has(user)) return;
  watch.checked.add(user);
  const miss = nearMissOf(sought, user);
  if (miss) watch.onNearMiss(miss);
}

function nearMissOf(sought: Sought, user: Principal): NearMiss | undefined {
  if ('role' in sought) return findAlike([sought.role], user.roles);
  if ('scope' in sought) return findAlike([sought.scope], user.scopes);
  const values = user.values(sought.claim);
  if (values.length) return findAlike(sought.in ?? [], values);

  // "app_metadata.banned" is one key, and misses { app_metadata: { banned } }.
  const keys = keysOf(sought.claim);
  const wanted = keys.join('.');
  const loose = looseForm(wanted);
  const found = user.claimPaths().find((path) => {
    const name = path.join('.');
    const isSame = name === wanted && path.length === keys.length;
    return !isSame && looseForm(name) === loose;
  });
  return found && { wanted, found };
}

function findAlike(all: readonly ClaimValue[], had: readonly ClaimValue[]): NearMiss | undefined {
  const byLooseForm = new Map(had.map((value) => [looseForm(value), value]));
  for (const wanted of all) {
    const found = byLooseForm.get(looseForm(wanted));
    if (found !== undefined) return { wanted, found };
  }
  return undefined;
}

/** Without type, case, accents, spaces and punctuation. 2.5 and -25 stay apart from 25. */
function looseForm(value: ClaimValue): string {
  return String(value)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f\p{Z}\p{C}]|\p{P}(?!\d)/gu, '');
}
