import { createAtom, intercept, isObservableArray, type IAtom } from 'mobx';
import type { IObservableArray, Reaction } from 'mobx';
import { knowsInternals, resolvesItems, syncReaction } from '../../mobx/internals.js';

/** How many neighbouring items are observed as one. */
export const PAGE_SIZE = 16;

export function pageOf(index: number): number {
  return Math.floor(index / PAGE_SIZE);
}

const byList = new WeakMap<object, ListEdits>();

/** The edits of a list, if it can tell of them, and is long enough for that to pay. */
export function editsOf(list: readonly unknown[]): ListEdits | undefined {
  const canTell = isObservableArray(list) && !resolvesItems(list) && knowsInternals();
  if (!canTell || list.length <= PAGE_SIZE) return undefined;
  if (!byList.has(list)) byList.set(list, new ListEdits(list));
  return byList.get(list);
}

/**
 * Where an observable array has been edited. MobX tells every reader of an array about every edit,
 * but an edit leaves the pages before it as they were. The array holds this, so read it weakly.
 */
export class ListEdits {
  /** Counts the edits. */
  version = 0;
  /** Each edit that no later one starts at or before, in order. */
  readonly #starts: { page: number; version: number }[] = [];
  /** By page. An atom is dropped when it fires. */
  readonly #atoms: (IAtom | undefined)[] = [];
  #firstDue = Infinity;
  #write: Reaction | undefined;

  constructor(list: IObservableArray<unknown>) {
    // Not `observe`: outside an action, reactions run before its listeners hear of the edit.
    intercept(list, (edit) => {
      // MobX passes on an index such as -1 or NaN as it is.
      this.#note(list, edit.index > 0 ? pageOf(edit.index) : 0);
      return edit;
    });
  }

  /** An index before which no item has changed since `version`. */
  firstEditedSince(version: number): number {
    const last = this.#starts.findLastIndex((start) => start.version <= version);
    return (this.#starts[last + 1]?.page ?? Infinity) * PAGE_SIZE;
  }

  /** Makes the caller depend on the edits that start in this page or before it. */
  observe(page: number): void {
    (this.#atoms[page] ??= createAtom('Validation')).reportObserved();
  }

  #note(list: readonly unknown[], page: number): void {
    while ((this.#starts.at(-1)?.page ?? -1) >= page) this.#starts.pop();
    this.#starts.push({ page, version: ++this.version });
    if (page >= this.#atoms.length) return;

    // The edit is yet to be made, so the atoms wait for the array's own notice of it.
    this.#firstDue = Math.min(this.#firstDue, page);
    this.#write ??= syncReaction('Validation', () => this.#fire());
    this.#write.track(() => list.length);
  }

  #fire(): void {
    this.#write!.dispose();
    this.#write = undefined;
    const due = this.#atoms.splice(this.#firstDue);
    this.#firstDue = Infinity;
    for (const atom of due) atom?.reportChanged();
  }
}
