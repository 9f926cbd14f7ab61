// An observable holds whatever read it, and that holds all else that it read. So a rule that reads
// a global store and a row of the model would let the store hold the row, and through it the owner.
// Here no derivation of ours observes users' state directly. Each observable gets an inlet:
//
//   observable → sensor ⇢ atom → computed → the rules that read it        (⇢ is weak)
//
// The sensor has read that one observable and nothing else, so it leads nowhere.
import { getDebugName, isComputed, type IAtom, type IComputedValue, type Reaction } from 'mobx';
import { isObject } from '../support/arguments.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import {
  cleanUp,
  atomWithCleanUp,
  syncReaction,
  createTracker,
  memo,
  sourcesOf,
} from './mobx-edges.js';
import type { Source } from './mobx-edges.js';

/** The way in for users' state. */
export class WeakInputs {
  /** An inlet leaves when nothing observes it. */
  readonly #inlets = new Map<Source, () => unknown>();

  /** Runs users' code, and makes the calling computed depend on what it read, even if it throws. */
  read<T>(run: () => T): T {
    const tracker = createTracker();
    const result = tryTracking(tracker, run);
    this.#observe(sourcesOf(tracker));
    tracker.dispose();
    if ('error' in result) throw result.error;
    return result.value;
  }

  #observe(sources: readonly Source[]): void {
    for (const source of sources) (this.#inlets.get(source) ?? this.#open(source))();
  }

  #open(source: Source): () => unknown {
    const changed = atomWithCleanUp(() => {
      this.#inlets.delete(source);
      cleanUp(() => tether.subscription.dispose());
    });
    const tether = new WeakSubscription(this, changed);
    const sensor = sense(tether);
    const inlet = memo(() => {
      changed.reportObserved();
      if (isComputed(source)) return this.#follow(source as IComputedValue<unknown>, sensor);
      sensor.track(() => (source as IAtom).reportObserved());
      return {};
    });
    this.#inlets.set(source, inlet);
    return inlet;
  }

  /**
   * An observed computed is held by its own sources, and holds its view model. So one that gives a
   * primitive is let go, and its sources get inlets. One that gives an object has to stay observed,
   * or its next reader would get another object than the rules saw. So does a `weakComputed`, whose
   * primitive stands for an object, and which holds nobody.
   */
  #follow(source: IComputedValue<unknown>, sensor: Reaction): unknown {
    const result = tryTracking(sensor, () => source.get());
    const value = 'value' in result ? result.value : Symbol();
    if (!isObject(value) && getDebugName(source) !== 'weakComputed') {
      this.#observe(sourcesOf(source));
      sensor.track(() => {});
    }
    return value;
  }
}

// The observable holds the closures made here, so this function must never see the graph.
function sense(tether: WeakSubscription<IAtom>): Reaction {
  const sensor = syncReaction(() => tether.get()?.reportChanged());
  tether.onEnd(() => sensor.dispose());
  return sensor;
}

function tryTracking<T>(tracker: Reaction, run: () => T): { value: T } | { error: unknown } {
  let result!: { value: T } | { error: unknown };
  tracker.track(() => {
    try {
      result = { value: run() };
    } catch (error) {
      result = { error };
    }
  });
  return result;
}
