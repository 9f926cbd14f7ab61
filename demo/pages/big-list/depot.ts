import { observableRef } from 'mobx';
import { makeViewModel, RelayCommand, weakReaction } from 'weakbind';
import { makeParcels, type Parcel } from './parcels.js';

type Column = 'id' | 'contents' | 'city' | 'grams';

export class Depot {
  filter = '';
  column: Column = 'id';
  isAscending = true;
  /** By id. A row that scrolls away is unbound, so the selection lives here. */
  picked = new Set<number>();
  /** The row to bring into view: the first, from a new filter or order until the next scroll. */
  revealed: Parcel | undefined = undefined;
  readonly #all = makeParcels(100_000);

  readonly clearSelection = new RelayCommand(this, () => this.picked.clear(), {
    canExecute: () => this.picked.size > 0,
  });

  constructor() {
    makeViewModel(this, { revealed: observableRef });
    weakReaction(
      this,
      () => this.parcels,
      ([first]) => this.reveal(first),
    );
  }

  /** Apart from the filter, so that typing does not sort again. */
  get sorted(): Parcel[] {
    const { column } = this;
    const sign = this.isAscending ? 1 : -1;
    return this.#all.toSorted(
      (a, b) => sign * (Number(a[column] > b[column]) - Number(a[column] < b[column])),
    );
  }

  get parcels(): Parcel[] {
    // Weights are shown with a comma between the thousands.
    const words =
      this.filter
        .toLowerCase()
        .replace(/(?<=\d),(?=\d)/g, '')
        .match(/\S+/g) ?? [];
    if (!words.length) return this.sorted;
    return this.sorted.filter(({ id, contents, note, city, grams }) => {
      const text = `${id} ${contents} ${note} ${city} ${grams}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
  }

  /** The value of a column's `aria-sort`. */
  orderOf(column: Column) {
    if (column !== this.column) return undefined;
    return this.isAscending ? 'ascending' : 'descending';
  }

  reveal(parcel?: Parcel) {
    this.revealed = parcel;
  }

  sortBy(column: Column) {
    this.isAscending = column !== this.column || !this.isAscending;
    this.column = column;
  }
}
