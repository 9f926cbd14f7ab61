// An observed computed is held by its sources, and holds its view model and its value. So the
// computed behind a weak getter is never left observed. Its readers observe a change counter:
//
//   source → its input → change counter → readers, and change counter ⇢ weak getter   (⇢ is weak)
//
// The forward edges are strong. A plain `autorun` over the getter is held by the store, and keeps
// its view model alive and running, as it does with MobX alone. A weak reader holds nothing.
import { createAtom, getDebugName, untracked, type IComputedValue } from 'mobx';
import { WeakCell } from '../lifetime/weak-cell.js';
import { countChanges, observeChanges, resultOf, unwrap } from './change-counter.js';
import type { Change, ChangeCounter, Result } from './change-counter.js';
import { areEqualFor, callHooks, isInReaction, knowsInternals, sourcesOf } from './internals.js';
import { standIns, WeakInputs } from './weak-inputs.js';

/** A computed whose sources do not hold it. Keep it on the owner's side. */
export class WeakGetter<T> {
  readonly #owner: object;
  readonly #computed: IComputedValue<T>;
  #inputs: WeakInputs | undefined;
  #counter: ChangeCounter | undefined;
  #cell: WeakCell<WeakGetter<T>> | undefined;
  /** The cache. There is one only while the counter is observed. */
  #last: Result<T> | undefined;

  constructor(owner: object, computed: IComputedValue<T>) {
    this.#owner = owner;
    this.#computed = computed;
    standIns.set(computed, this);
  }

  get counter(): ChangeCounter {
    if (this.#counter) return this.#counter;
    const name = getDebugName(this.#computed);
    this.#inputs = new WeakInputs(name, this.#owner);
    this.#counter = this.#cell ? counterOverCell(name, this.#cell) : counterOver(name, this);
    return this.#counter;
  }

  get(): T {
    if (this.#last || (isInReaction() && knowsInternals())) observeChanges(this.counter);
    // With no reaction to serve, the computed is suspended by the end of the batch anyway.
    return this.#last ? unwrap(this.#last) : this.#computed.get();
  }

  /** A way to this getter for readers that may outlive the owner. Call it before the first `get`. */
  share(): WeakCell<WeakGetter<T>> {
    return (this.#cell ??= new WeakCell(this.#owner, this));
  }

  /** Reads afresh, for the counter. */
  check(): Change {
    const computed = this.#computed;
    const before = this.#last;
    const result = untracked(() => resultOf(() => computed.get()));
    this.#inputs!.follow(sourcesOf(computed));
    if (before && 'value' in before && 'value' in result) {
      if (untracked(() => areEqualFor(computed, before.value, result.value))) return 'same';
    }
    this.#last = result;
    return 'error' in result ? 'failed' : 'changed';
  }

  /** For the counter, when it gets its first observer or loses its last. */
  setObserved(observed: boolean): void {
    if (!observed) this.#last = undefined;
    callHooks(this.#computed, observed);
  }
}

// The sources hold the closures that the functions below make. None may capture the getter.

/** A reader may have made the owner itself, and dropped it. It has to read again at a change. */
function counterOver<T>(name: string, getter: WeakGetter<T>): ChangeCounter {
  const link = new WeakRef(getter);
  return counterFor(name, () => link.deref(), 'changed');
}

/** A reader that outlives the owner has nothing more to read, so it is left in peace. */
function counterOverCell<T>(name: string, cell: WeakCell<WeakGetter<T>>): ChangeCounter {
  return counterFor(name, () => cell.get(), 'same');
}

function counterFor<T>(
  name: string,
  reach: () => WeakGetter<T> | undefined,
  onceCollected: Change,
): ChangeCounter {
  const observed = createAtom(
    name,
    () => reach()?.setObserved(true),
    () => reach()?.setObserved(false),
  );
  return countChanges(name, () => {
    observed.reportObserved();
    return reach()?.check() ?? onceCollected;
  });
}
