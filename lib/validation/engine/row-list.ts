import { untracked } from 'mobx';
import { isList } from '../../model/data.js';
import { match } from '../../model/match.js';
import { isObject } from '../../support/arguments.js';
import { sameItems } from '../../support/same-items.js';
import { memo, type Graph } from './graph.js';
import { editsOf, PAGE_SIZE, pageOf, type ListEdits } from './list-edits.js';

/** The index of a row that has left its list. */
export const GONE = -1;

/** What has a list as its value, and a node of type `N` for each row. */
interface ListHolder<N> {
  readonly graph: Graph;
  readonly value: unknown;
  readonly attached: boolean;
  createRowNode(row: Row<N>, touched: boolean): N;
}

export class Row<N> {
  readonly #list: RowList<N>;
  readonly node: N;
  /** As of the last match. `value` and `key` are the same, but current and observable. */
  item: unknown;
  index = GONE;

  constructor(list: RowList<N>, holder: ListHolder<N>, touched: boolean) {
    this.#list = list;
    this.node = holder.createRowNode(this, touched);
  }

  get value(): unknown {
    this.#list.follow(this);
    return this.item;
  }

  get key(): number {
    this.#list.follow(this);
    return this.index;
  }
}

/**
 * The rows of a node. They outlast the computed that matches them, which MobX may suspend. A reader of
 * one row depends only on its page, so a push disturbs no reader but those of the last rows.
 */
export class RowList<N> {
  readonly #holder: ListHolder<N>;
  readonly #rows: Row<N>[] = [];
  /** So that a row dragged out and back in, in two actions, keeps its state. */
  #departed = new WeakMap<object, Row<N>>();
  /** How many of the first rows are born touched. */
  #touched: number;
  /** The edits of the list that was last matched, and their version then. */
  #edits: ListEdits | undefined;
  #version = 0;
  /** Brings the rows up to date. It counts as changed at each run. */
  readonly #matched = memo(
    () => this.#match(),
    () => false,
  );
  readonly #pages: (() => unknown)[] = [];
  readonly #stay = (): boolean => this.#holder.attached && this.length >= 0;

  constructor(holder: ListHolder<N>, touched: number) {
    this.#holder = holder;
    this.#touched = touched;
  }

  get length(): number {
    this.#matched();
    return this.#rows.length;
  }

  get nodes(): N[] {
    this.#matched();
    return this.#rows.map((row) => row.node);
  }

  at(index: number): N | undefined {
    untracked(this.#matched);
    this.#observePage(pageOf(Math.min(index, this.#rows.length)));
    return this.#rows[index]?.node;
  }

  /** Brings a row up to date, and makes the caller depend on its index and its item. */
  follow(row: Row<N>): void {
    untracked(this.#matched);
    if (row.index === GONE) this.#matched();
    else this.#observePage(pageOf(row.index));
  }

  /** Keeps the rows matched, so that looking one up is cheap even where nothing observes them. */
  keep(): void {
    this.#holder.graph.keep(this.#stay);
  }

  forgetDeparted(): void {
    this.#departed = new WeakMap();
  }

  #observePage(page: number): void {
    (this.#pages[page] ??= memo(() => this.#readPage(page), sameItems))();
  }

  #readPage(page: number): unknown[] {
    const { graph } = this.#holder;
    // Another list may take the place of this one. The model's own copy comes with a new round.
    void this.#holder.value;
    graph.round();
    untracked(this.#matched);
    const edits = this.#edits;
    if (edits) graph.read(() => edits.observe(page));
    else this.#matched();
    const rows = this.#rows.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
    return [...rows, ...rows.map((row) => row.item)];
  }

  #match(): void {
    const { graph, value } = this.#holder;
    graph.round();
    const list = isList(value) ? value : [];
    const edits = graph.read(() => editsOf(list));
    const firstEdited = edits && edits === this.#edits ? edits.firstEditedSince(this.#version) : 0;
    const start = Math.min(firstEdited, this.#rows.length);
    const items = graph.read(() => [...list.slice(start)]);
    this.#edits = edits;
    this.#version = edits?.version ?? 0;

    const before = this.#rows.splice(start);
    const matched = matchRows(before, items, (item) => {
      const row = this.#departed.get(item as object);
      this.#departed.delete(item as object);
      return row;
    });
    for (const row of before) row.index = GONE;
    items.forEach((item, at) => {
      const row = matched[at] ?? new Row(this, this.#holder, start + at < this.#touched);
      row.item = item;
      row.index = this.#rows.push(row) - 1;
    });
    for (const row of before) {
      if (row.index !== GONE) continue;
      if (isObject(row.item)) this.#departed.set(row.item, row);
      row.item = undefined;
    }
    this.#touched = 0;
  }
}

/**
 * The row that each item of a changed list continues, or `undefined` for a new one.
 *
 * An item keeps its row wherever it moves, and `revive` may find the row of one that has come back.
 * Any other item takes over the row at its position if that row's item has gone, since that is what
 * an edit looks like in a list of strings or of immutable objects.
 */
function matchRows<N>(
  before: readonly Row<N>[],
  items: readonly unknown[],
  revive: (item: unknown) => Row<N> | undefined,
): (Row<N> | undefined)[] {
  // A row that is still in its place is its own key, so that no equal item takes it.
  const keyAt = (item: unknown, at: number): unknown =>
    at < items.length && before[at] && Object.is(before[at].item, items[at]) ? before[at] : item;
  const rows = match(
    before.map((row, at) => keyAt(row.item, at)),
    items.map(keyAt),
  ).map((from, at) => before[from] ?? revive(items[at]));
  const taken = new Set(rows);
  return rows.map((row, at) => row ?? (taken.has(before[at]) ? undefined : before[at]));
}
