import { createAtom, untracked } from 'mobx';
import { isList, peekField, readField } from '../../model/data.js';
import { match } from '../../model/match.js';
import { isObject } from '../../support/arguments.js';
import type { Key } from '../rules/issue.js';
import { memo, type Graph } from './graph.js';

/**
 * Somewhere in the model that holds a value: the model itself, a property, or a row of a list.
 * Issues and touched state hang on nodes, not on paths, so they follow a row that moves. Nodes
 * are made on demand, and all that they tell is observable.
 */
export class FieldNode {
  readonly graph: Graph;
  readonly parent: FieldNode | undefined;
  readonly depth: number;
  /** The value. Throws what its getter throws. */
  readonly read: () => unknown;
  /** Whether a rule set names it, or a schema over the whole model has read it. */
  hasRules = false;
  readonly properties = new Map<string, FieldNode>();
  readonly #key: () => Key;
  #list: RowList | undefined;
  #touched: boolean;
  /** Whether the nodes that are yet to be made in this one were touched with it. */
  #touchedWithin: boolean;
  /** How many rows it had when it was touched, for a list whose rows are yet to be made. */
  #touchedRows: number;
  readonly #touchChanged = createAtom('Validation');

  static root(graph: Graph, read: () => unknown): FieldNode {
    return new FieldNode(graph, undefined, () => '', read, false);
  }

  constructor(
    graph: Graph,
    parent: FieldNode | undefined,
    key: () => Key,
    read: () => unknown,
    touched: boolean,
  ) {
    this.graph = graph;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.#key = key;
    this.read = read;
    this.#touched = this.#touchedWithin = touched;
    this.#touchedRows = touched ? Infinity : 0;
  }

  /** The value, or `undefined` where its getter throws. The field's rules report that. */
  get value(): unknown {
    try {
      return this.read();
    } catch {
      return undefined;
    }
  }

  /** The value, read from the model itself. Unlike `value`, it may be read inside `track`. */
  peek(): unknown {
    if (!this.parent) return this.read();
    const holder = this.parent.peek();
    const key = untracked(this.#key);
    return isObject(holder) && key !== GONE ? peekField(holder, key) : undefined;
  }

  /** Runs code that reads users' state, and makes the calling computed depend on it, weakly. */
  track<T>(run: () => T): T {
    return this.graph.read(run);
  }

  /** The node in this one that is `node`, or that `node` is in. */
  childToward(node: FieldNode): FieldNode | undefined {
    let inner: FieldNode | undefined = node;
    while (inner && inner.parent !== this) inner = inner.parent;
    return inner;
  }

  get key(): Key {
    return this.#key();
  }

  get path(): Key[] {
    return this.parent ? [...this.parent.path, this.key] : [];
  }

  /** False in a row that has left its list. */
  get attached(): boolean {
    return !this.parent || (this.parent.attached && this.key !== GONE);
  }

  get touched(): boolean {
    this.#touchChanged.reportObserved();
    return this.#touched;
  }

  /** A node for each item, or none when the value is not a list. */
  get rows(): readonly FieldNode[] {
    return (this.#list ??= new RowList(this, this.#touchedRows)).nodes;
  }

  property(key: Key): FieldNode {
    let node = this.properties.get(`${key}`);
    if (!node) {
      const read = memo(() => {
        const holder = this.value;
        this.graph.round();
        return this.track(() => (isObject(holder) ? readField(holder, key) : undefined));
      });
      node = new FieldNode(this.graph, this, () => key, read, this.#touchedWithin);
      this.properties.set(`${key}`, node);
      if (this.#touchedWithin) node.#countTouchedRows();
    }
    return node;
  }

  /** The node that these keys lead to now. There always is one, though it may hold nothing. */
  at(keys: readonly Key[]): FieldNode {
    return keys.reduce<FieldNode>((node, key) => node.#child(key), this);
  }

  /** Marks this node alone. */
  touchSelf(): void {
    this.#setTouched(true);
  }

  /** Marks, or clears, this node and all that is in it now. A row added later starts untouched. */
  touchAll(touched: boolean): void {
    this.#setTouched(touched);
    this.#touchedWithin = touched;
    this.#countTouchedRows();
    for (const node of this.properties.values()) node.touchAll(touched);
    for (const node of this.#list?.nodes ?? []) node.touchAll(touched);
    if (!touched) this.#list?.forgetDeparted();
  }

  #countTouchedRows(): void {
    this.#touchedRows = untracked(() => {
      const value = this.#touchedWithin && this.value;
      return isList(value) ? value.length : 0;
    });
  }

  #setTouched(touched: boolean): void {
    if (touched === this.#touched) return;
    this.#touched = touched;
    this.#touchChanged.reportChanged();
  }

  #child(key: Key): FieldNode {
    if (!/^(0|[1-9]\d*)$/.test(`${key}`) || !isList(this.value)) {
      return this.property(`${key}`);
    }
    const row = this.rows[Number(key)];
    this.#list!.keep();
    return row ?? this.property(Number(key));
  }
}

/** The index of a row that has left its list. */
const GONE = -1;

interface Row {
  item: unknown;
  index: number;
  readonly node: FieldNode;
}

/** The rows of a node. They outlast the computed that matches them, which MobX may suspend. */
class RowList {
  readonly #node: FieldNode;
  #rows: readonly Row[] = [];
  /** So that a row dragged out and back in, in two actions, keeps its state. */
  #departed = new WeakMap<object, Row>();
  /** How many of the first rows are born touched. */
  #touched: number;
  readonly #nodes = memo(() => this.#match());
  readonly #follow = (): boolean => this.#node.attached && !!this.nodes;

  constructor(node: FieldNode, touched: number) {
    this.#node = node;
    this.#touched = touched;
  }

  get nodes(): readonly FieldNode[] {
    return this.#nodes();
  }

  /** Keeps the rows matched, so that looking one up is cheap even where nothing observes them. */
  keep(): void {
    this.#node.graph.keep(this.#follow);
  }

  forgetDeparted(): void {
    this.#departed = new WeakMap();
  }

  #match(): FieldNode[] {
    const { graph, value } = this.#node;
    graph.round();
    const items = isList(value) ? this.#node.track(() => [...value.slice()]) : [];
    const before = this.#rows;
    const matched = matchRows(before, items, (item) => {
      const row = this.#departed.get(item as object);
      this.#departed.delete(item as object);
      return row;
    });

    for (const row of before) row.index = GONE;
    this.#rows = items.map((item, index) =>
      Object.assign(matched[index] ?? this.#createRow(index < this.#touched), { item, index }),
    );
    for (const row of before) {
      if (row.index !== GONE) continue;
      if (isObject(row.item)) this.#departed.set(row.item, row);
      row.item = undefined;
    }
    this.#touched = 0;
    return this.#rows.map((row) => row.node);
  }

  #createRow(touched: boolean): Row {
    const matched = (): Row => {
      this.#nodes();
      return row;
    };
    const index = memo(() => matched().index);
    const item = memo(() => matched().item);
    const node = new FieldNode(this.#node.graph, this.#node, index, item, touched);
    const row: Row = { item: undefined, index: GONE, node };
    return row;
  }
}

/**
 * The row that each item of a changed list continues, or `undefined` for a new one.
 *
 * An item keeps its row wherever it moves, and `revive` may find the row of one that has come back.
 * Any other item takes over the row at its position if that row's item has gone, since that is what
 * an edit looks like in a list of strings or of immutable objects.
 */
function matchRows(
  before: readonly Row[],
  items: readonly unknown[],
  revive: (item: unknown) => Row | undefined,
): (Row | undefined)[] {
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
