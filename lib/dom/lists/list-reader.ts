import { createAtom, type IAtom } from 'mobx';
import type { Binding } from '../engine/binding.js';
import { editLogOf, type EditLog, type Untouched } from './array-edits.js';
import { KeyWatch } from './key-watch.js';
import { shortList, splice, type KeyOf, type Listing } from './listing.js';

/** The rows from `start` on that have `oldKeys` are to show `items` instead. The others stay. */
export interface Change {
  readonly start: number;
  readonly oldKeys: readonly unknown[];
  readonly items: readonly unknown[];
  readonly keys: readonly unknown[];
}

export interface Reading {
  readonly change: Change;
  readonly log: EditLog | undefined;
  readonly version: number | undefined;
  /** Set if the list has keys, and only those of the change were read. */
  readonly keyOf?: KeyOf | undefined;
}

/** A change of more keys than this is not worth finding the bounds of. */
const smallChange = 100;

/**
 * Finds the part of a list that differs from what its rows show. Of a long observable array, it reads
 * only what was edited, so a push costs the same at any length.
 */
export class ListReader {
  readonly #binding: Binding;
  readonly #items: unknown[] = [];
  readonly #keys: unknown[] = [];
  /** The array whose version the rows show. Without it, the next reading takes in every item. */
  #log: EditLog | undefined;
  #version: number | undefined;
  #keyWatch: KeyWatch | undefined;
  #keyChanges: IAtom | undefined;

  constructor(binding: Binding) {
    this.#binding = binding;
  }

  /** Call it in a tracked read. With `everyRow`, the change spans the rows that are the same too. */
  read(listing: Listing, everyRow: boolean): Reading {
    const { length } = listing.items;
    const log = length > shortList ? editLogOf(listing.items) : undefined;
    const { version, untouched } =
      log?.read(length, log === this.#log ? this.#version : undefined) ?? {};
    this.#log = undefined;

    const edited = untouched && !everyRow && this.#readEdited(listing, untouched);
    if (edited) {
      const keyOf = typeof listing.keys === 'function' ? listing.keys : undefined;
      if (keyOf) {
        this.#keyChanges ??= createAtom('keys');
        this.#keyChanges.reportObserved();
      }
      return { change: edited, log, version, keyOf };
    }
    // An observable array's `slice` is one tracked read, where its iterator is several for each item.
    const items = listing.items.slice();
    const all = { start: 0, oldKeys: this.#keys, items, keys: keysOf(listing, items, 0) };
    const isWhole = everyRow || !items.length || !this.#items.length;
    return { change: isWhole ? all : this.#withoutSameEnds(all), log, version };
  }

  /** Notes that the rows now show what was read. */
  accept({ change, log, version, keyOf }: Reading): void {
    const { start, items, keys } = change;
    const count = change.oldKeys.length;
    splice(this.#items, start, count, items);
    splice(this.#keys, start, count, keys);
    this.#log = log;
    this.#version = version;

    if (!keyOf) {
      this.#keyWatch?.close();
      this.#keyWatch = undefined;
    } else if (this.#keyWatch) {
      this.#keyWatch.replace(start, count, items, keys);
    } else {
      this.#keyWatch = new KeyWatch(this.#binding, keyOf, () => {
        this.#log = undefined;
        this.#keyChanges!.reportChanged();
      });
      this.#keyWatch.replace(0, 0, this.#items, this.#keys);
    }
  }

  #readEdited(listing: Listing, { head, tail }: Untouched): Change | undefined {
    const oldEnd = this.#keys.length - tail;
    const end = listing.items.length - tail;
    if (oldEnd - head + (end - head) > smallChange) return undefined;
    const items = listing.items.slice(head, end);
    const oldKeys = this.#keys.slice(head, oldEnd);
    const change = { start: head, oldKeys, items, keys: keysOf(listing, items, head) };
    if (!tail) return change;
    // A key that is made from the index changes when its item shifts.
    const [nextKey] = keysOf(listing, [this.#items[oldEnd]], end);
    return Object.is(nextKey, this.#keys[oldEnd]) && this.#sparesTail(change) ? change : undefined;
  }

  #withoutSameEnds({ oldKeys, items, keys }: Change): Change {
    const isSame = (from: number, to: number): boolean =>
      Object.is(this.#items[from], items[to]) && Object.is(oldKeys[from], keys[to]);
    const most = Math.min(oldKeys.length, keys.length);
    let start = 0;
    while (start < most && isSame(start, start)) start++;
    let tail = 0;
    while (start + tail < most && isSame(oldKeys.length - 1 - tail, keys.length - 1 - tail)) tail++;

    const without = (count: number): Change => ({
      start,
      oldKeys: oldKeys.slice(start, oldKeys.length - count),
      items: items.slice(start, items.length - count),
      keys: keys.slice(start, keys.length - count),
    });
    const change = without(tail);
    return !tail || this.#sparesTail(change) ? change : without(0);
  }

  /** Equal keys are matched in order, so a row after a change is a part of it if it shares a key. */
  #sparesTail({ start, oldKeys, keys }: Change): boolean {
    if (oldKeys.length + keys.length > smallChange) return false;
    const isInTail = (key: unknown): boolean => this.#keys.includes(key, start + oldKeys.length);
    return !oldKeys.some(isInTail) && !keys.some(isInTail);
  }
}

/** The keys of some of a listing's items, which stand from `start` on. */
function keysOf({ keys }: Listing, items: readonly unknown[], start: number): readonly unknown[] {
  if (typeof keys === 'function') return items.map((item, at) => keys(item, start + at));
  return keys?.slice(start, start + items.length) ?? items;
}
