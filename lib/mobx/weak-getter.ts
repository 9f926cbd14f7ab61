// An observed computed is held by its sources, and holds its view model and its value. So the
// computed behind a weak getter is never left observed. Its readers observe a change counter:
//
//   source → its input → change counter → readers, and change counter ⇢ weak getter   (⇢ is weak)
//
// The forward edges are strong. A plain `autorun` over the getter is held by the store, and keeps
// its view model alive and running, as it does with MobX alone. A weak reader holds nothing.
//
// Inputs cut the way back from the counter to its sources. Most getters read only numbers and text
// in their owner's own fields. No store holds the counter then, so it observes those fields itself.
import { getDebugName, isObservableObject, untracked, type IComputedValue } from 'mobx';
import { WeakCell } from '../lifetime/weak-cell.js';
import { isObject } from '../support/arguments.js';
import { countChanges, observeChanges, resultOf, unwrap } from './change-counter.js';
import type { Change, ChangeCounter, Result } from './change-counter.js';
import { areEqualFor, callHooks, isInReaction, isTracking } from './internals.js';
import {
  knowsInternals,
  sourcesOf,
  storedField,
  tellWhenObserved,
  type Source,
} from './internals.js';
import { WeakInputs, type Replaced } from './weak-inputs.js';

/** A computed whose sources do not hold it. Keep it on the owner's side. */
export class WeakGetter<T> {
  readonly #owner: object;
  readonly #computed: IComputedValue<T>;
  /** Made when the getter first reads something that needs them, and used for all from then on. */
  #inputs: WeakInputs | undefined;
  #counter: ChangeCounter | undefined;
  /** The cache. There is one only while the counter is observed. */
  #last: Result<T> | undefined;

  constructor(owner: object, computed: IComputedValue<T>) {
    this.#owner = owner;
    this.#computed = computed;
    (computed as Replaced).weakGetter = this;
  }

  get counter(): ChangeCounter {
    return this.#counter ?? this.#count(new WeakRef(this));
  }

  get(): T {
    if (this.#last || (isTracking() && isInReaction() && knowsInternals())) {
      observeChanges(this.counter);
    }
    if (this.#last) return unwrap(this.#last);
    // With no reaction to serve, the computed is suspended by the end of the batch anyway.
    return this.#computed.get();
  }

  /** A way to this getter for readers that may outlive the owner. Call it before the first `get`. */
  share(): WeakCell<WeakGetter<T>> {
    const cell = new WeakCell(this.#owner, this);
    this.#count(cell);
    return cell;
  }

  /** Reads afresh, for the counter. */
  check(): Change {
    const computed = this.#computed;
    const before = this.#last;
    const result = untracked(() => resultOf(() => computed.get()));
    this.#follow(sourcesOf(computed));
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

  #follow(sources: readonly Source[]): void {
    if (!this.#inputs && this.#areOwnPrimitives(sources)) {
      for (const source of sources) (source as Field).reportObserved();
    } else {
      this.#inputs ??= new WeakInputs(getDebugName(this.#computed), this.#owner);
      this.#inputs.follow(sources);
    }
  }

  /** Not another getter, which may come to read a store and yet give the same value. */
  #areOwnPrimitives(sources: readonly Source[]): boolean {
    const known = sourcesOf(this.#counter!);
    let fields: readonly unknown[] | undefined;
    const isOwn = (source: Source): boolean =>
      known.includes(source) || (fields ??= fieldsOf(this.#owner)).includes(source);
    return untracked(() => sources.every((it) => isOwn(it) && !isObject((it as Field).get())));
  }

  #count(getter: GetterLink['getter']): ChangeCounter {
    const link = new GetterLink(getter);
    this.#counter = countChanges(getDebugName(this.#computed), link.check.bind(link));
    tellWhenObserved(this.#counter, link);
    return this.#counter;
  }
}

function fieldsOf(owner: object): unknown[] {
  return isObservableObject(owner) ? Object.keys(owner).map((key) => storedField(owner, key)) : [];
}

type Field = { get(): unknown; reportObserved(): unknown };

/** The counter's way to its getter. The sources hold it. */
class GetterLink {
  constructor(readonly getter: WeakRef<WeakGetter<unknown>> | WeakCell<WeakGetter<unknown>>) {}

  /**
   * Once the owner is collected, a reader of a shared getter has nothing more to read. Any other may
   * have made the owner itself, and dropped it, so it has to read again.
   */
  check(): Change {
    return this.#reach()?.check() ?? (this.getter instanceof WeakCell ? 'same' : 'changed');
  }

  setObserved(observed: boolean): void {
    this.#reach()?.setObserved(observed);
  }

  #reach(): WeakGetter<unknown> | undefined {
    return this.getter instanceof WeakCell ? this.getter.get() : this.getter.deref();
  }
}
