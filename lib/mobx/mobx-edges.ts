// Cutting MobX's graph takes two things that it has no public name for: the list of what a
// derivation read, and the moment at which a reaction goes stale. Its production builds mangle both
// names, differently in each release, so they are found by trying a reaction out.
import { computed, createAtom, Reaction, runInAction, type IAtom, type IComputedValue } from 'mobx';

/** What a derivation can read. */
export type Source = IAtom | IComputedValue<unknown>;

let names: { sources: string; onStale: string } | undefined;

function findNames(): { sources: string; onStale: string } {
  const atom = createAtom('probe');
  const reaction = createTracker();
  reaction.track(() => atom.reportObserved());
  const [sources] = Object.entries(reaction).find(
    ([, value]) => Array.isArray(value) && value[0] === atom,
  )!;

  const called: string[] = [];
  const members = Object.getOwnPropertyDescriptors(Reaction.prototype);
  for (const [name, { value }] of Object.entries(members)) {
    if (typeof value !== 'function') continue;
    Object.defineProperty(reaction, name, { value: () => called.push(name) });
  }
  atom.reportChanged();
  return { sources, onStale: called[0]! };
}

/** What a reaction or an observed computed read in its last run. */
export function sourcesOf(derivation: object): readonly Source[] {
  return Reflect.get(derivation, (names ??= findNames()).sources) as Source[];
}

/** A reaction that only records what `track` reads. */
export function createTracker(): Reaction {
  return new Reaction('Validation', () => {}, undefined, false);
}

/**
 * A tracker that calls `onStale` during the write that may change what it read, not at the end of
 * the action. It calls once, and again only after another `track`.
 */
export function syncReaction(onStale: () => void): Reaction {
  return Object.assign(createTracker(), { [(names ??= findNames()).onStale]: onStale });
}

/**
 * An atom that calls `onUnobserved` at the end of the first batch in which nothing observes it. Make
 * it inside a batch. MobX skips that call for an atom that no reaction was seen to read, so one does.
 */
export function atomWithCleanUp(onUnobserved: () => void): IAtom {
  const atom = createAtom('Validation', undefined, onUnobserved);
  const tracker = createTracker();
  tracker.track(() => atom.reportObserved());
  tracker.dispose();
  return atom;
}

const cleanUps: (() => void)[] = [];
let cleaning = false;

/**
 * Runs, in an action, the part of a lease's end that calls into MobX. At the end of each such call
 * MobX 6 goes through the remaining leases from inside it, so a long list would overflow the stack.
 * Here those that end meanwhile wait, and are cleaned up together.
 */
export function cleanUp(run: () => void): void {
  cleanUps.push(run);
  if (cleaning) return;
  cleaning = true;
  try {
    while (cleanUps.length) runInAction(() => cleanUps.splice(0).forEach((next) => next()));
  } finally {
    cleaning = false;
  }
}

/** A computed, as a function. */
export function memo<T>(read: () => T, equals?: (a: T, b: T) => boolean): () => T {
  const value = computed(read, { name: 'Validation', equals, requiresReaction: false });
  return () => value.get();
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]));
}
