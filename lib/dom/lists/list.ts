import { runInAction } from 'mobx';
import { hasMethod, refuse } from '../../support/arguments.js';
import type { Binding } from '../engine/binding.js';
import { contentsChanged } from '../engine/contents.js';
import { longestRun } from './longest-run.js';
import { keepState, moveSpan, removeSpan, type Span } from './row-nodes.js';

/** The nodes that show one item. */
export interface Row extends Span {
  /** Puts the nodes of a new row in place. */
  insert(parent: Node, before: Node | null): void;
  /** Binds a new row, once it is in place. */
  start?(): void;
  /** Whether the row can go on to show this item. */
  fits?(item: unknown): boolean;
  update?(item: unknown, index: number): void;
  /** Ends the row's bindings, before its nodes are removed. */
  end(): void;
}

/** What a list is to show. Both arrays are in the order of the rows. */
export interface Listing {
  readonly items: readonly unknown[];
  readonly keys: readonly unknown[];
}

export function toListing(
  value: unknown,
  key: ((item: never, index: number) => unknown) | undefined,
): Listing {
  if (value != null && (typeof value === 'string' || !hasMethod(value, Symbol.iterator))) {
    refuse('invalid-binding', 'A list', 'an array or another iterable', value);
  }
  // An observable array's `slice` is one tracked read, where its iterator is several for each item.
  const items: unknown[] = Array.isArray(value)
    ? value.slice()
    : [...((value ?? []) as Iterable<unknown>)];
  return { items, keys: key ? items.map(key as (item: unknown) => unknown) : items };
}

/** The rows that a list left in the page when its binding ended, which binding it again replaces. */
const leftovers = new WeakMap<Node, Span[]>();

export function removeLeftovers(node: Node): void {
  leftovers.get(node)?.forEach(removeSpan);
  leftovers.delete(node);
}

/**
 * Keeps rows equal to a listing, with the fewest moves. They stand `before` the binding's node, or
 * `inside` it.
 */
export function attachList(
  binding: Binding<Element>,
  position: 'before' | 'inside',
  read: () => Listing,
  create: (item: unknown, index: number) => Row,
): void {
  const { node } = binding;
  let rows: Row[] = [];
  let rowKeys: readonly unknown[] = [];
  removeLeftovers(node);
  binding.onClose(() => {
    for (const row of rows) row.end();
    if (rows.length)
      leftovers.set(
        node,
        rows.map(({ first, last }) => ({ first, last })),
      );
    rows = [];
  });

  const reconcile = ({ items, keys }: Listing): void => {
    const parent = position === 'before' ? node.parentNode : node;
    if (!parent) return;
    const old = rows;
    // A script may have taken a row out. It is put back.
    const isInPlace = (row: Row | undefined): boolean => row?.first.parentNode === parent;
    const end = position === 'before' ? node : (old.findLast(isInPlace)?.last.nextSibling ?? null);
    const sources = match(rowKeys, keys, (from, to) => old[from]!.fits?.(items[to]) ?? true);
    const staying = longestRun(
      sources.map((from) => (from >= 0 && isInPlace(old[from]) ? from : -1)),
    );
    const next = sources.map((from, to) => (from < 0 ? create(items[to], to) : old[from]!));
    rows = next;
    rowKeys = keys;

    const restore = keepState(
      parent,
      next.filter((_, to) => sources[to]! >= 0 && !staying.has(to)),
    );
    const kept = new Set(sources);
    const gone = old.filter((_, from) => !kept.has(from));
    for (const row of gone) row.end();
    gone.forEach(removeSpan);

    // From the front, each run of rows going before the next row that stays.
    let done = 0;
    for (let to = 0; to <= next.length; to++) {
      if (to < next.length && !staying.has(to)) continue;
      const before = next[to]?.first ?? end;
      for (; done < to; done++) {
        if (sources[done]! < 0) next[done]!.insert(parent, before);
        else moveSpan(parent, next[done]!, before);
      }
      done++;
    }
    restore?.();

    next.forEach((row, to) => {
      if (binding.closed) return;
      if (sources[to]! < 0) row.start?.();
      else row.update?.(items[to], to);
    });
    contentsChanged(parent);
  };
  binding.watch(read, (listing) => runInAction(() => reconcile(listing)));
}

/** For each new key, the index of its old row, or -1. Equal keys are matched in order. */
function match(
  oldKeys: readonly unknown[],
  keys: readonly unknown[],
  fits: (from: number, to: number) => boolean,
): number[] {
  const first = new Map<unknown, number>();
  const following: number[] = new Array<number>(oldKeys.length);
  for (let from = oldKeys.length; from--;) {
    following[from] = first.get(oldKeys[from]) ?? -1;
    first.set(oldKeys[from], from);
  }
  return keys.map((key, to) => {
    const from = first.get(key) ?? -1;
    if (from < 0) return -1;
    first.set(key, following[from]!);
    return fits(from, to) ? from : -1;
  });
}
