import type { ChargeWatcher } from '../lifetime/charge.js';
import { recordOf, type OwnerRecord } from '../lifetime/owner-record.js';
import { classOf } from '../model/data.js';

/** A view's end takes a collection of its own, and Firefox takes one more for what a node holds. */
const collectionsToOutlive = 3;
/** Time for an animation, a toast or a last request to let go, on a page that collects often. */
const graceTime = 10_000;

/** The view models of one class, or the plain objects that have the same keys. */
export interface Kind {
  readonly name: string;
}

/** A view model whose view has left. A registry holds this, so it must reach nothing of the user's. */
interface Departure {
  readonly record: OwnerRecord;
  readonly kind: Kind;
  readonly leftAt: number;
  collections: number;
}

/** The view models in weakbind's charge whose views have left, and that have not been collected. */
export class Departures {
  readonly #waiting = new Set<Departure>();
  readonly #byViewModel = new WeakMap<object, Departure>();
  readonly #collected = new FinalizationRegistry<Departure>((it) => this.#waiting.delete(it));
  /** Once the app has said that it keeps a view model, no other view of it changes that. */
  readonly #kept = new WeakSet<object>();
  readonly #classes = new WeakMap<object, Kind>();
  readonly #shapes = new Map<string, Kind>();

  get isEmpty(): boolean {
    return !this.#waiting.size;
  }

  note(...[viewModel, event]: Parameters<ChargeWatcher>): void {
    const earlier = this.#byViewModel.get(viewModel);
    if (earlier && this.#waiting.delete(earlier)) this.#collected.unregister(earlier);
    if (event === 'kept') this.#kept.add(viewModel);
    if (event !== 'left' || this.#kept.has(viewModel)) return;
    const departure = {
      record: recordOf(viewModel),
      kind: this.#kindOf(viewModel),
      leftAt: performance.now(),
      collections: 0,
    };
    this.#waiting.add(departure);
    this.#byViewModel.set(viewModel, departure);
    this.#collected.register(viewModel, departure, departure);
  }

  countCollection(): void {
    for (const departure of this.#waiting) departure.collections++;
  }

  /** The records of those that should have been gone by a collection at `time`. It touches none. */
  overdueAt(time: number): Map<Kind, OwnerRecord[]> {
    const overdue = new Map<Kind, OwnerRecord[]>();
    for (const { record, kind, leftAt, collections } of this.#waiting) {
      if (collections < collectionsToOutlive || time - leftAt < graceTime) continue;
      if (!overdue.has(kind)) overdue.set(kind, []);
      overdue.get(kind)!.push(record);
    }
    return overdue;
  }

  #kindOf(viewModel: object): Kind {
    const name = classOf(viewModel);
    const prototype = Reflect.getPrototypeOf(viewModel);
    if (name && prototype) {
      if (!this.#classes.has(prototype)) this.#classes.set(prototype, { name });
      return this.#classes.get(prototype)!;
    }
    const shape = `{ ${Object.getOwnPropertyNames(viewModel).join(', ')} }`;
    if (!this.#shapes.has(shape)) this.#shapes.set(shape, { name: shape });
    return this.#shapes.get(shape)!;
  }
}
