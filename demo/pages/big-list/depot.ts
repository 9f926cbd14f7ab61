import { makeViewModel } from 'weakbind';
import { makeParcels, type Parcel } from './parcels.js';

type Column = 'id' | 'contents' | 'city' | 'grams';

export class Depot {
  filter = '';
  column: Column = 'id';
  isAscending = true;
  /** By id. A row that scrolls away is unbound, so the selection lives here. */
  picked = new Set<number>();
  readonly #all = makeParcels(100_000);

  constructor() {
    makeViewModel(this);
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
    const words = this.filter.toLowerCase().match(/\S+/g) ?? [];
    if (!words.length) return this.sorted;
    return this.sorted.filter(({ id, contents, city }) => {
      const text = `${id} ${contents} ${city}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
  }

  /** The value of a column's `aria-sort`. */
  orderOf(column: Column) {
    if (column !== this.column) return undefined;
    return this.isAscending ? 'ascending' : 'descending';
  }

  sortBy(column: Column) {
    this.isAscending = column !== this.column || !this.isAscending;
    this.column = column;
  }

  clearSelection() {
    this.picked.clear();
  }
}
