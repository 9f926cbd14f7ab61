import { runInAction } from 'mobx';
import { match, noRow } from '../../model/match.js';
import type { Binding, BindingPart } from '../engine/binding.js';
import { contentsChanged } from '../engine/contents.js';
import { keepFocusNear } from '../engine/keep-focus.js';
import { arrange, longestRun } from './arrange.js';
import { changeChildren, isUndisturbed, watchChildren } from './child-watch.js';
import { elseAfter, gather, placesOf, rowsBefore, standInOrder } from './displaced-rows.js';
import { keepState } from './keep-state.js';
import { leaveRows, noteRowCount, removeLeftovers, removeStrays } from './leftovers.js';
import { ListReader, type Change, type Reading } from './list-reader.js';
import { shortList, splice, type Listing } from './listing.js';
import { nextOf, removeSpan, removeSpans, type Numbering, type Row } from './row.js';

export type CreateRow = (item: unknown, index: number) => Row;

/**
 * Keeps rows equal to a listing, with the fewest moves. They stand `before` the binding's node, or
 * `inside` it.
 */
export function attachList(
  binding: Binding<Element>,
  position: 'before' | 'inside',
  read: () => Listing,
  create: CreateRow,
): BindingPart {
  removeLeftovers(binding.node);
  const list = new List(binding, position === 'before' ? binding.node : null, create);
  binding.onClose(() => list.close());
  return binding.watch(
    () => list.read(read()),
    (reading) => runInAction(() => list.show(reading)),
  );
}

class List implements Numbering {
  readonly #binding: Binding<Element>;
  /** The `<template>` that the rows stand before. Without one, they are inside the binding's node. */
  readonly #anchor: Element | null;
  readonly #create: CreateRow;
  readonly #reader: ListReader;
  readonly #rows: Row[] = [];
  /** Whether the last reading found that a script had moved rows, or taken them out. */
  #isDisplaced = false;
  #isNumbered = false;

  constructor(binding: Binding<Element>, anchor: Element | null, create: CreateRow) {
    this.#binding = binding;
    this.#anchor = anchor;
    this.#create = create;
    this.#reader = new ListReader(binding);
    if (anchor) rowsBefore.set(anchor, this.#rows);
  }

  get #parent(): ParentNode | null {
    return this.#anchor ? this.#anchor.parentNode : this.#binding.node;
  }

  read(listing: Listing): Reading {
    const parent = this.#parent;
    if (parent) this.#isDisplaced = !this.#standsInOrder(parent);
    return this.#reader.read(listing, this.#isDisplaced);
  }

  show(reading: Reading): void {
    const parent = this.#parent;
    if (!parent) return;
    const { start, oldKeys, items } = reading.change;
    const old = this.#rows.slice(start, start + oldKeys.length);
    const sources = sourcesOf(reading.change, old);
    const next = sources.map((from, to) =>
      from === noRow ? this.#create(items[to], start + to) : old[from]!,
    );
    const places = this.#isDisplaced ? this.#findRows(parent) : undefined;
    const end = this.#nodeAfter(start + old.length, places);
    const gone = withoutKept(old, sources);
    const keepsAny = gone.length < old.length;
    const staying = keepsAny
      ? longestRun(places ? sources.map((from) => places[from] ?? noRow) : sources)
      : [];
    const leavesNone = gone.length > shortList && gone.length === this.#rows.length && !places;

    splice(this.#rows, start, old.length, next);
    this.#reader.accept(reading);
    const moving = keepsAny ? next.filter((_, to) => sources[to] !== noRow && !staying[to]) : [];
    const restore = keepState(parent, moving);
    // A view that takes the place of another, such as the next screen, sees to the focus itself.
    if (gone.length && !sources.includes(noRow))
      keepFocusNear(
        parent,
        (this.#rows[start + old.indexOf(gone[0]!)] ?? this.#rows.at(-1))?.first,
      );
    for (const row of gone) row.end();
    changeChildren(parent, () => {
      if (leavesNone) removeSpans(parent, gone);
      else gone.forEach(removeSpan);
      gone.forEach(removeStrays);
      arrange(parent, next, sources, staying, end);
    });
    restore?.();
    if (next.length !== old.length) this.#noteRowCount();

    if (this.#isNumbered) {
      this.#renumber(start, next.length === old.length ? start + next.length : this.#rows.length);
    }
    for (let to = 0; to < next.length && !this.#binding.closed; to++) {
      if (sources[to] === noRow) next[to]!.start?.(this);
      else next[to]!.update?.(items[to]);
    }
    elseAfter.get(this.#binding.node)?.run();
    contentsChanged(parent);
  }

  startNumbering(): void {
    if (this.#isNumbered) return;
    this.#isNumbered = true;
    this.#renumber(0, this.#rows.length);
  }

  close(): void {
    const rows = this.#rows.splice(0);
    for (const row of rows) row.end();
    leaveRows(this.#binding.node, rows);
    if (this.#anchor) rowsBefore.delete(this.#anchor);
  }

  #noteRowCount(): void {
    const binding = this.#binding;
    // In a copy of the page, a list that is inside a row goes with that row.
    if (this.#anchor && binding.host === binding && !binding.closed) {
      noteRowCount(this.#anchor, this.#rows.length);
    }
  }

  #renumber(start: number, end: number): void {
    for (let index = start; index < end; index++) this.#rows[index]?.renumber?.(index);
  }

  #standsInOrder(parent: Node): boolean {
    if (this.#rows.length <= shortList) return standInOrder(parent, this.#rows, this.#anchor);
    if (isUndisturbed(parent, this)) return true;
    if (!standInOrder(parent, this.#rows, this.#anchor)) return false;
    watchChildren(parent, this);
    return true;
  }

  #findRows(parent: Node): number[] {
    for (const row of this.#rows) gather(parent, row);
    return placesOf(parent, this.#rows, this.#anchor);
  }

  /** The node that follows the rows before `index`. With `places`, that is all of them. */
  #nodeAfter(index: number, places: readonly number[] | undefined): ChildNode | null {
    const following = this.#rows[index]?.first ?? this.#anchor;
    if (following) return following;
    const lastPlace = places?.reduce((a, b) => Math.max(a, b), noRow);
    if (lastPlace === noRow) return null;
    const lastRow = this.#rows.at(places ? places.indexOf(lastPlace!) : -1);
    return lastRow ? nextOf(lastRow.last) : null;
  }
}

/** For each item of a change, the index in `old` of the row that goes on to show it. */
function sourcesOf({ oldKeys, items, keys }: Change, old: readonly Row[]): number[] {
  const sources = match(oldKeys, keys);
  for (let to = 0; to < sources.length; to++) {
    const from = sources[to]!;
    if (from !== noRow && old[from]!.fits?.(items[to]) === false) sources[to] = noRow;
  }
  return sources;
}

function withoutKept(old: readonly Row[], sources: readonly number[]): Row[] {
  const gone: (Row | undefined)[] = old.slice();
  for (const from of sources) if (from !== noRow) gone[from] = undefined;
  return gone.filter((row) => row !== undefined);
}
