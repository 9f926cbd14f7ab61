import { noRow } from '../model/match.js';
import type { Items } from './items.js';

/**
 * What a list's `reveal` gives. A row comes into view when it becomes that item, and not again when
 * it is moved or reloaded, since people may have scrolled on.
 */
export class Reveal {
  #item: unknown;
  /** Where the item's row stands, once it has been found. */
  #index = noRow;
  /** The item and the list may change in one action, so the search waits for both. */
  #changed: 'item' | 'list' | undefined;

  setItem(item: unknown): void {
    if (!Object.is(item, this.#item)) this.#changed = 'item';
    this.#item = item;
  }

  /** Takes the list's new items, each by its old index or `noRow`. */
  follow(sources: readonly number[]): void {
    if (this.#index !== noRow) this.#index = sources.indexOf(this.#index);
    this.#changed ??= 'list';
  }

  /** The index of the row that is now to come into view, or `noRow`. */
  take(items: Items): number {
    const [changed, before] = [this.#changed, this.#index];
    if (!changed) return noRow;
    this.#changed = undefined;
    this.#index = this.#item == null ? noRow : items.indexOf(this.#item);
    const isNew = before === noRow || (changed === 'item' && this.#index !== before);
    return isNew ? this.#index : noRow;
  }
}
