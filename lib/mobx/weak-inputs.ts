// The weak tracker: the one way in which weakbind observes users' state for an owner.
//
// MobX has two strong edges: forwards, from an observable to what read it, and backwards, from a
// reader to all that it read, with their values. So `store → reaction → this.save → this` holds a
// view model, however weakly the reaction holds its function. Here a reader observes no source of
// the user's, only a `WeakInput` for each, and that cuts the backward edge.
import { createAtom, transaction } from 'mobx';
import { countChanges, observeChanges, resultOf, unwrap } from './change-counter.js';
import type { ChangeCounter, Result } from './change-counter.js';
import { createTracker, isStale, isTracking, knowsInternals, sourcesOf } from './internals.js';
import type { Source } from './internals.js';
import { GroupLink, WeakInput, type InputGroup } from './weak-input.js';

/** The computed behind a weak getter says what a reader should observe in its place. */
export interface Replaced {
  weakGetter?: { readonly counter: ChangeCounter };
}

/** The inputs of each owner that have met a computed which may hold it. */
const pinning = new WeakMap<object, Set<WeakRef<WeakInputs>>>();
const unpinned = new WeakSet<object>();

/**
 * Says whether an owner's inputs may keep an ordinary computed observed, and so perhaps let a store
 * hold the owner. If not, they still tell of each change, but the computed loses its cache.
 */
export function allowPinning(owner: object, allowed: boolean): void {
  if (allowed !== unpinned.has(owner)) return;
  if (allowed) unpinned.delete(owner);
  else unpinned.add(owner);
  transaction(() => pinning.get(owner)?.forEach((inputs) => inputs.deref()?.reconsider()));
}

/** The inputs of one reader, or of several with one owner. Keep it on the owner's side. */
export class WeakInputs implements InputGroup {
  readonly name: string;
  readonly readersHoldOwner: boolean;
  readonly fired: WeakRef<WeakInput>[] = [];
  readonly #owner: object;
  readonly #inputs = new Map<Source, WeakInput>();
  /** This object's entry in `pinning`. */
  #entry: WeakRef<WeakInputs> | undefined;
  #link: GroupLink | undefined;

  /** By default the sources hold the readers, which must then reach the owner only weakly. */
  constructor(name: string, owner: object, { readersHoldOwner = false } = {}) {
    this.name = name;
    this.#owner = owner;
    this.readersHoldOwner = readersHoldOwner;
  }

  /** Runs users' code, and makes the calling derivation depend on what it read, even if it throws. */
  read<T>(run: () => T): T {
    if (!isTracking() || !knowsInternals()) return run();
    // Before the run too, since a reaction that writes what it read last time is due again.
    this.#resubscribe();
    const tracker = createTracker(this.name);
    let result!: Result<T>;
    tracker.track(() => (result = resultOf(run)));
    try {
      this.follow(sourcesOf(tracker));
      if (isStale(tracker)) runAgain(this.name);
    } finally {
      tracker.dispose();
    }
    return unwrap(result);
  }

  follow(sources: readonly Source[]): void {
    this.#resubscribe();
    for (const read of sources) {
      const source = (read as Replaced).weakGetter?.counter ?? read;
      let input = this.#inputs.get(source);
      if (!input) this.#inputs.set(source, (input = new WeakInput(this, source)));
      input.observe();
    }
  }

  link(): GroupLink | undefined {
    const isOpen = this.#link && !this.#link.subscription.closed;
    if (this.readersHoldOwner && !isOpen) this.#link = new GroupLink(this);
    return this.#link;
  }

  mayPin(): boolean {
    if (!this.#entry) {
      this.#entry = new WeakRef(this);
      const entries = pinning.get(this.#owner) ?? new Set();
      pinning.set(this.#owner, entries.add(this.#entry));
    }
    return !unpinned.has(this.#owner);
  }

  reconsider(): void {
    for (const input of this.#inputs.values()) input.reconsider();
  }

  forget(source: Source): void {
    this.#inputs.delete(source);
    if (this.#inputs.size || !this.#entry) return;
    pinning.get(this.#owner)!.delete(this.#entry);
    this.#entry = undefined;
  }

  #resubscribe(): void {
    while (this.fired.length) this.fired.pop()!.deref()?.subscribe();
  }
}

/** MobX runs a derivation again if a computed that it read is out of date by the end of the run. */
function runAgain(name: string): void {
  const atom = createAtom(name);
  observeChanges(
    countChanges(name, () => {
      atom.reportObserved();
      return 'changed';
    }),
  );
  atom.reportChanged();
}
