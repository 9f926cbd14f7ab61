import { createAtom, runInAction, type IAtom, type Reaction } from 'mobx';
import { createTracker } from './internals.js';

let firstReader: Reaction | undefined;

/**
 * An atom that calls `onUnobserved` at the end of the first batch in which nothing observes it. Make
 * it inside a batch. MobX skips that call for an atom that no reaction was seen to read, so one does.
 */
export function atomWithCleanUp(onUnobserved: () => void, name = 'weakbind'): IAtom {
  return markObserved(createAtom(name, undefined, onUnobserved));
}

/** Lets a reaction read an atom, and leave it again. Call it inside a batch. */
export function markObserved(atom: IAtom): IAtom {
  firstReader ??= createTracker('weakbind');
  firstReader.track(() => atom.reportObserved());
  firstReader.track(() => {});
  return atom;
}

const cleanUps: (() => void)[] = [];
let cleaning = false;

/**
 * Runs, in an action, the part of an atom's clean-up that calls into MobX. At the end of each such
 * call MobX 6 goes through the remaining atoms from inside it, so a long list would overflow the
 * stack. Here those that end meanwhile wait, and are cleaned up together.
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
