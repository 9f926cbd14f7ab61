import { createAtom, type IAtom } from 'mobx';
import type { Numbering } from '../lists/row.js';

/**
 * Where a binding's paths start: the view model, or the item of an `each` or a `with`. Its atoms
 * hold no value, so a reaction that read an item does not keep it.
 */
export class Scope {
  readonly parent: Scope | undefined;
  /** The list that this is a row of. It keeps the index current only once that has been read. */
  numbering: Numbering | undefined;
  #item: unknown;
  #index: number;
  /** Absent where the item is its own key, and so never changes. */
  readonly #itemAtom: IAtom | undefined;
  #indexAtom: IAtom | undefined;

  constructor(item: unknown, parent?: Scope, index = 0, itemMayChange = false) {
    this.parent = parent;
    this.#item = item;
    this.#index = index;
    this.#itemAtom = itemMayChange ? createAtom('$item') : undefined;
  }

  get item(): unknown {
    this.#itemAtom?.reportObserved();
    return this.#item;
  }

  get index(): number {
    this.numbering?.startNumbering();
    this.#indexAtom ??= createAtom('$index');
    this.#indexAtom.reportObserved();
    return this.#index;
  }

  update(item: unknown): void {
    if (Object.is(item, this.#item)) return;
    this.#item = item;
    this.#itemAtom?.reportChanged();
  }

  renumber(index: number): void {
    if (index === this.#index) return;
    this.#index = index;
    this.#indexAtom?.reportChanged();
  }
}
