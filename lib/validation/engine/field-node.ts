import { createAtom, untracked, type IAtom } from 'mobx';
import { resultOf, unwrap, type Result } from '../../mobx/change-counter.js';
import { storedField } from '../../mobx/internals.js';
import { isList, peekField, readField } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import type { Key } from '../rules/issue.js';
import { memo, type Graph } from './graph.js';
import { GONE, Row, RowList } from './row-list.js';

/** The key of a property. A row, and the model itself, know their own key and value. */
type Place = Key | { readonly key: Key; readonly value: unknown };

/**
 * Somewhere in the model that holds a value: the model itself, a property, or a row of a list.
 * Issues and touched state hang on nodes, not on paths, so they follow a row that moves. All that
 * nodes tell is observable. A grid has thousands, so they and their parts are made on demand.
 */
export class FieldNode {
  readonly graph: Graph;
  readonly parent: FieldNode | undefined;
  readonly depth: number;
  /** Whether a rule set names it, or a schema over the whole model has read it. */
  hasRules = false;
  readonly #place: Place;
  /** It throws nothing, since MobX runs the reader of a failed computed again at any doubt. */
  #cached: (() => Result<unknown>) | undefined;
  #properties: Map<string, FieldNode> | undefined;
  #list: RowList<FieldNode> | undefined;
  #touched: boolean;
  /** Whether the nodes that are yet to be made in this one were touched with it. */
  #touchedWithin: boolean;
  /** How many rows it had when it was touched, for a list whose rows are yet to be made. */
  #touchedRows: number;
  #touchChanged: IAtom | undefined;

  static root(graph: Graph, read: () => unknown): FieldNode {
    const place = {
      key: '',
      get value() {
        return read();
      },
    };
    const root = new FieldNode(graph, undefined, place, false);
    root.#cached = () => resultOf(read);
    return root;
  }

  constructor(graph: Graph, parent: FieldNode | undefined, place: Place, touched: boolean) {
    this.graph = graph;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.#place = place;
    this.#touched = this.#touchedWithin = touched;
    this.#touchedRows = touched ? Infinity : 0;
  }

  /** The value. Its reader runs again only if that differs. Throws what its getter throws. */
  read(): unknown {
    this.#cached ??= memo(() => resultOf(() => this.#readAfresh()), sameValue);
    return unwrap(this.#cached());
  }

  /** The same, for a reader that may run again for nothing. That often spares the node a computed. */
  glance(): unknown {
    const place = this.#place;
    if (typeof place === 'object') return place.value;
    if (this.#cached) return this.read();
    const holder = this.parent!.asHolder;
    const field = storedField(holder, place);
    return field ? this.#readFrom(holder, place, field) : this.read();
  }

  /** The value, or `undefined` where its getter throws. The field's rules report that. */
  get value(): unknown {
    try {
      return this.read();
    } catch {
      return undefined;
    }
  }

  /** The same, for a reader of the fields in it that may run again for nothing. */
  get asHolder(): unknown {
    return this.isRow ? this.glance() : this.value;
  }

  /** The value, read from the model itself. Unlike `value`, it may be read inside `track`. */
  peek(): unknown {
    if (!this.parent) return this.read();
    const holder = this.parent.peek();
    const key = untracked(() => this.key);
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

  get isRow(): boolean {
    return this.#place instanceof Row;
  }

  get key(): Key {
    return typeof this.#place === 'object' ? this.#place.key : this.#place;
  }

  get path(): Key[] {
    return this.parent ? [...this.parent.path, this.key] : [];
  }

  /** False in a row that has left its list. */
  get attached(): boolean {
    return !this.parent || (this.parent.attached && this.key !== GONE);
  }

  get touched(): boolean {
    (this.#touchChanged ??= createAtom('Validation')).reportObserved();
    return this.#touched;
  }

  /** A node for each item, or none when the value is not a list. */
  get rows(): RowList<FieldNode> {
    return (this.#list ??= new RowList(this, this.#touchedRows));
  }

  /** The nodes that `property` has made so far. */
  get properties(): FieldNode[] {
    return [...(this.#properties?.values() ?? [])];
  }

  property(key: Key): FieldNode {
    let node = this.#properties?.get(`${key}`);
    if (!node) {
      node = new FieldNode(this.graph, this, key, this.#touchedWithin);
      (this.#properties ??= new Map()).set(`${key}`, node);
      if (this.#touchedWithin) node.#countTouchedRows();
    }
    return node;
  }

  /** For its `RowList` alone. */
  createRowNode(row: Row<FieldNode>, touched: boolean): FieldNode {
    return new FieldNode(this.graph, this, row, touched);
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
    for (const node of this.properties) node.touchAll(touched);
    for (const node of this.#list?.nodes ?? []) node.touchAll(touched);
    if (!touched) this.#list?.forgetDeparted();
  }

  #readAfresh(): unknown {
    const place = this.#place;
    if (typeof place === 'object') return place.value;
    const parent = this.parent!;
    // A glance runs again at any change in the row's page, which the user's getter must not.
    const field = parent.isRow ? untracked(() => storedField(parent.asHolder, place)) : undefined;
    return this.#readFrom(field ? parent.asHolder : parent.value, place, field);
  }

  #readFrom(holder: unknown, key: Key, field: IAtom | undefined): unknown {
    this.graph.round();
    if (!isObject(holder)) return undefined;
    // A subclass may override an accessor of the prototype, and read more than its field.
    if (!field || !Object.hasOwn(holder, key)) return this.track(() => readField(holder, key));
    return this.graph.readOne(field, () => Reflect.get(holder, key) as unknown);
  }

  #countTouchedRows(): void {
    this.#touchedRows = untracked(() => {
      try {
        const value = this.#touchedWithin && this.glance();
        return isList(value) ? value.length : 0;
      } catch {
        // The field's rules report a getter that throws.
        return 0;
      }
    });
  }

  #setTouched(touched: boolean): void {
    if (touched === this.#touched) return;
    this.#touched = touched;
    this.#touchChanged?.reportChanged();
  }

  #child(key: Key): FieldNode {
    if (!/^(0|[1-9]\d*)$/.test(`${key}`) || !isList(this.value)) {
      return this.property(`${key}`);
    }
    this.rows.keep();
    return this.rows.at(Number(key)) ?? this.property(Number(key));
  }
}

function sameValue(a: Result<unknown>, b: Result<unknown>): boolean {
  return 'value' in a && 'value' in b && Object.is(a.value, b.value);
}
