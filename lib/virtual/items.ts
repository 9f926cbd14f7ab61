import type { Listing } from '../dom/lists/listing.js';
import { longestRun } from '../dom/lists/arrange.js';
import { match, noRow } from '../model/match.js';
import { originalOf } from '../model/originals.js';

/** A list's items at one moment. Make it in an action, since it reads every key. */
export class Items {
  readonly values: readonly unknown[];
  readonly #keyOf: (item: unknown, index: number) => unknown;
  readonly #keys: unknown[];

  constructor({ items, keys }: Listing) {
    this.values = items;
    this.#keyOf = typeof keys === 'function' ? keys : (item) => item;
    this.#keys = items.map((item, index) => this.#keyOf(item, index));
  }

  /** Reads the key afresh: that of a rendered item is observed, and may change. */
  keyAt(index: number): unknown {
    return (this.#keys[index] = this.#keyOf(this.values[index], index));
  }

  /** Where an item stands, or else one with its key. */
  indexOf(item: unknown): number {
    const original = originalOf(item);
    const index = this.values.findIndex((value) => originalOf(value) === original);
    return index === noRow ? this.#keys.indexOf(this.#keyOf(item, noRow)) : index;
  }

  /** For each item, its index among the `old` ones, or `noRow`. */
  sourcesIn(old: Items): number[] {
    const [before, after] = [old.#keys, this.#keys];
    const most = Math.min(before.length, after.length);
    const growth = after.length - before.length;
    let head = 0;
    while (head < most && before[head] === after[head]) head++;
    let tail = 0;
    while (tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    // The ends overlap where keys repeat, as the lines of a log do. The longer is the one that stayed.
    if (head < tail) head = Math.min(head, most - tail);
    else tail = Math.min(tail, most - head);

    const end = after.length - tail;
    const middle = match(before.slice(head, end - growth), after.slice(head, end));
    return after.map((_, to) => {
      if (to < head) return to;
      if (to >= end) return to - growth;
      const from = middle[to - head]!;
      return from === noRow ? noRow : head + from;
    });
  }
}

/** The row at index `to` is to stand on the screen where the one at `from` did. */
export interface Anchor {
  readonly from: number;
  readonly to: number;
}

/** A change that leaves less than this share of the remaining items in their order is a sort. */
const leastInOrder = 0.75;

/**
 * Picks the first of the rows in view, `first` to `last`, that a change has neither removed nor
 * moved. If there is none, or after a sort, it is the index that stays in view.
 */
export function chooseAnchor(sources: readonly number[], first: number, last: number): Anchor {
  const stays = longestRun(sources);
  const remaining = sources.reduce((count, from) => count + Number(from !== noRow), 0);
  const inOrder = stays.reduce((count, it) => count + Number(it), 0);
  const to = sources.findIndex((from, at) => stays[at] && from >= first && from <= last);
  if (to !== noRow && inOrder >= remaining * leastInOrder) return { from: sources[to]!, to };
  return { from: first, to: Math.min(first, sources.length - 1) };
}
