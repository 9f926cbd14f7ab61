import { runInAction, type IAtom } from 'mobx';
import { WeakCell } from '../lifetime/weak-cell.js';
import { atomWithCleanUp } from '../mobx/atom-clean-up.js';
import { isTracking, type Source } from '../mobx/internals.js';

/** The `Observers` that each of their atoms belongs to. A reader holds the atom, so this is weak. */
const observersByAtom = new WeakMap<Source, WeakCell<Observers>>();

/**
 * Knows whether anything observes an object of `owner`'s. It does not use `onBecomeObserved`, which
 * MobX 6 misses when a computed was first read inside an action.
 */
export class Observers {
  /** What the observers depend on. There is none while nothing observes. */
  atom: IAtom | undefined;
  readonly #self: WeakCell<Observers>;
  readonly #review: () => void;
  #isReviewDue = false;

  constructor(owner: object, review: () => void) {
    this.#self = new WeakCell(owner, this);
    this.#review = review;
  }

  /** Counts the running reaction or computed as an observer, and says whether there is one. */
  add(): boolean {
    if (!isTracking()) return false;
    if (!this.atom) {
      this.atom = atomFor(this.#self);
      this.reviewLater();
    }
    this.atom.reportObserved();
    return true;
  }

  /**
   * Calls `review`, in an action, in a microtask. Observers come during a render, when React forbids
   * an update, and one that leaves is often replaced in the same turn.
   */
  reviewLater(): void {
    if (this.#isReviewDue) return;
    this.#isReviewDue = true;
    queueMicrotask(() => {
      this.#isReviewDue = false;
      runInAction(this.#review);
    });
  }
}

/** The `Observers` that a read of `source` joins, if any. */
export function observersBehind(source: Source): Observers | undefined {
  return observersByAtom.get(source)?.get();
}

// The observers hold the closure made here, so this function must never see the owner.
function atomFor(cell: WeakCell<Observers>): IAtom {
  const atom = atomWithCleanUp(() => {
    const observers = cell.get();
    if (!observers) return;
    observers.atom = undefined;
    observers.reviewLater();
  });
  observersByAtom.set(atom, cell);
  return atom;
}
