// The mirror of an inlet. A user's reaction that reads a global store and `isValid` is held by the
// store, and holds what it read. What it reads here leads to the graph only weakly:
//
//   the graph → sensor → atom ⇄ computed ⇄ the user's reaction, and computed ⇢ outlet
import { computed, type IAtom, type IComputedValue, type Reaction } from 'mobx';
import { WeakCell } from '../lifetime/weak-cell.js';
import { cleanUp, atomWithCleanUp, syncReaction } from './mobx-edges.js';

/** One read of the graph from outside. It lasts for as long as its reader observes it. */
export class WeakOutput<T> {
  readonly #open: Set<object>;
  readonly #read: () => T;
  readonly #equals: (a: T, b: T) => boolean;
  readonly #sensor: Reaction;
  readonly #changed: IAtom;
  readonly #version: IComputedValue<number>;
  #last: { value: T } | undefined;
  #state: 'live' | 'frozen' | 'expired' = 'live';

  /** Make it inside a batch. It stays in `open` until nothing observes it. */
  constructor(open: Set<object>, read: () => T, equals: (a: T, b: T) => boolean) {
    this.#open = open.add(this);
    this.#read = read;
    this.#equals = equals;
    [this.#changed, this.#version] = createFarSide(new WeakCell(open, this));
    this.#sensor = syncReaction(() => this.#changed.reportChanged());
  }

  /** The value. Its reader runs again only when the value would differ. */
  get(): T {
    this.#version.get();
    return this.#last!.value;
  }

  /** Lets go of the graph without telling the reader. */
  freeze(): void {
    this.#state = 'frozen';
    this.#sensor.dispose();
  }

  /** Makes the reader of a frozen outlet read again. */
  expire(): void {
    this.#state = 'expired';
    this.#changed.reportChanged();
  }

  /** Reads the graph, and says whether the reader is due. */
  refresh(): boolean {
    if (this.#state !== 'live') return this.#state === 'expired';
    const before = this.#last;
    this.#sensor.track(() => (this.#last = { value: this.#read() }));
    return !before || !this.#equals(before.value, this.#last!.value);
  }

  close(): void {
    this.#open.delete(this);
    cleanUp(() => this.#sensor.dispose());
  }
}

// The reader holds the closures made here, so this function must never see the graph.
function createFarSide(
  outlet: WeakCell<{ refresh(): boolean; close(): void }>,
): [changed: IAtom, version: IComputedValue<number>] {
  const changed = atomWithCleanUp(() => outlet.get()?.close());
  let changes = 0;
  const countChanges = (): number => {
    changed.reportObserved();
    return outlet.get()?.refresh() ? ++changes : changes;
  };
  return [changed, computed(countChanges, { name: 'Validation', requiresReaction: false })];
}
