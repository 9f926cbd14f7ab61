// The mirror of an input, for computeds that hold their owner. A user's reaction that reads a store
// and `isValid` is held by the store, and holds what it read. That leads here only weakly:
//
//   computeds → sync reaction → atom → change counter → reader, and change counter ⇢ output
import type { IAtom, Reaction } from 'mobx';
import { WeakCell } from '../lifetime/weak-cell.js';
import { countChanges, observeChanges, type Change, type ChangeCounter } from './change-counter.js';
import { knowsInternals, syncReaction } from './internals.js';
import { atomWithCleanUp, cleanUp } from './atom-clean-up.js';

/** One read from outside. It lasts for as long as its reader observes it. */
export class WeakOutput<T> {
  readonly #open: Set<object>;
  readonly #read: () => T;
  readonly #equals: (a: T, b: T) => boolean;
  /** Without it, the counter itself observes what is read. */
  readonly #reaction: Reaction | undefined;
  readonly #changed: IAtom;
  readonly #counter: ChangeCounter;
  #last: { value: T } | undefined;
  #state: 'live' | 'frozen' | 'expired' = 'live';

  /** Make it inside a batch. It stays in `open` until nothing observes it. */
  constructor(open: Set<object>, read: () => T, equals: (a: T, b: T) => boolean) {
    this.#open = open.add(this);
    this.#read = read;
    this.#equals = equals;
    const { changed, counter } = createReadersSide(new WeakCell(open, this));
    this.#changed = changed;
    this.#counter = counter;
    if (knowsInternals())
      this.#reaction = syncReaction('Validation', () => changed.reportChanged());
  }

  /** The value. Its reader runs again only when the value would differ. */
  get(): T {
    observeChanges(this.#counter);
    return this.#last!.value;
  }

  /** Stops observing, without telling the reader. */
  freeze(): void {
    this.#state = 'frozen';
    if (this.#reaction) this.#reaction.dispose();
    else this.#changed.reportChanged();
  }

  /** Makes the reader of a frozen output read again. */
  expire(): void {
    this.#state = 'expired';
    this.#changed.reportChanged();
  }

  /** Reads afresh, for the counter. */
  check(): Change {
    if (this.#state !== 'live') return this.#state === 'expired' ? 'changed' : 'same';
    const before = this.#last;
    const read = (): void => {
      this.#last = { value: this.#read() };
    };
    if (this.#reaction) this.#reaction.track(read);
    else read();
    return before && this.#equals(before.value, this.#last!.value) ? 'same' : 'changed';
  }

  close(): void {
    this.#open.delete(this);
    cleanUp(() => this.#reaction?.dispose());
  }
}

// The reader holds the closures made here, so this function must never see the output itself.
function createReadersSide(output: WeakCell<{ check(): Change; close(): void }>): {
  changed: IAtom;
  counter: ChangeCounter;
} {
  const changed = atomWithCleanUp(() => output.get()?.close(), 'Validation');
  const counter = countChanges('Validation', () => {
    changed.reportObserved();
    return output.get()?.check() ?? 'same';
  });
  return { changed, counter };
}
