import {
  observeElementOffset,
  observeWindowRect,
  Virtualizer,
  type Rect,
  type VirtualizerOptions,
} from '@tanstack/virtual-core';
import { noRow } from '../model/match.js';
import type { Edge } from './edge-keys.js';
import type { RowPosition } from './gaps.js';
import { indexesToRender } from './indexes-to-render.js';
import type { Anchor } from './items.js';
import { noiseAt } from './measure.js';
import { isWindow, scrollPaddingOf, type Scroller } from './scroller.js';

type Options = VirtualizerOptions<Scroller, Element>;

/** Firefox lays out nothing much taller, in pixels. */
export const tallestList = 17_000_000;
/** What is assumed until there is a layout. Under jsdom there never is one. */
const guess = { rowHeight: 40, viewport: { width: 0, height: 800 } };
/** A row is in view only if more than this shows, in pixels. */
const sliver = 0.5;

export interface LayoutListener {
  /** Other rows are to be rendered, or the same at other places. */
  onChange(): void;
  /** The scroller has moved. Answer with `setOffset`. */
  onScroll(isScrolling: boolean): void;
  scrollTo(offset: number): void;
}

/**
 * Where each row of a list would start, and which are in view. This is all that knows TanStack
 * Virtual. Every correction of the offset goes through that, since it holds one back while a write
 * would stop a finger's or a wheel's scroll.
 */
export class Layout {
  /** The indexes of rows that stay rendered wherever they are. */
  kept: readonly number[] = [];
  /** The index of the row that keeps its place on the screen when others are measured. */
  anchor: number | undefined;
  readonly #virtualizer: Virtualizer<Scroller, Element>;
  readonly #listener: LayoutListener;
  #scroller: Scroller | null = null;
  #listTop = 0;
  #reportOffset: ((offset: number, isScrolling: boolean) => void) | undefined;
  #reportSize: ((size: Rect) => void) | undefined;
  /** What each item's height is filed under. Unlike keys, these never repeat, and hold no item. */
  #ids: readonly number[] = [];
  #nextId = 0;
  #idAt = (index: number): number => index;
  #rowHeight: number | undefined;

  constructor(listener: LayoutListener) {
    this.#listener = listener;
    this.#virtualizer = new Virtualizer(this.#options());
    // Rows are in the normal flow, so each pushes all that come after it.
    this.#virtualizer.shouldAdjustScrollPositionOnItemSizeChange = ({ index }) =>
      index < (this.anchor ?? 0);
  }

  /** Whether the heights of unseen rows come from measured ones, and are no longer a guess. */
  get hasEstimate(): boolean {
    return this.#rowHeight !== undefined;
  }

  /** How far down the scroller's content the first row starts. */
  get listTop(): number {
    return this.#listTop;
  }

  set listTop(top: number) {
    this.#listTop = top;
    this.#virtualizer.setOptions(this.#options());
    this.#listener.onChange();
  }

  get height(): number {
    return this.#virtualizer.getTotalSize();
  }

  /** How far the top of the view is past the top of the list. */
  get depth(): number {
    return this.#offset - this.listTop;
  }

  /** Whether the whole list is above the view. */
  get isPassed(): boolean {
    const row = this.#virtualizer.getVirtualItemForOffset(this.#offset);
    return !row || row.end <= this.#offset;
  }

  /** The indexes of the first and the last row in view. The list must have rows. */
  get inView(): [number, number] {
    const virtualizer = this.#virtualizer;
    const indexAt = (y: number): number =>
      virtualizer.getVirtualItemForOffset(this.#offset + y)!.index;
    return [indexAt(sliver), indexAt((virtualizer.scrollRect ?? guess.viewport).height - sliver)];
  }

  get #offset(): number {
    return this.#virtualizer.scrollOffset ?? 0;
  }

  /** Follows a scroller, or with `null`, takes every listener off. */
  follow(scroller: Scroller | null): void {
    this.#scroller = scroller;
    this.#virtualizer.setOptions(this.#options());
    this.commit();
  }

  /** Tells where the scroller is, without waiting for its event. */
  setOffset(offset: number, isScrolling = this.#virtualizer.isScrolling): void {
    this.#reportOffset?.(offset, isScrolling);
  }

  /** Tells how tall the scroller is. One that is folded to nothing keeps its rows. */
  setViewHeight(height: number): void {
    if (height) this.#reportSize?.({ width: 0, height });
  }

  /** Takes new items, each by its old index or `noRow`. Their heights go with them. */
  setItems(sources: readonly number[], anchor: Anchor | undefined): void {
    const virtualizer = this.#virtualizer;
    const old = this.#ids;
    const ids = sources.map((from) => (from === noRow ? this.#nextId++ : old[from]!));
    const start = anchor && virtualizer.measurementsCache[anchor.from]!.start;
    if (anchor) {
      // The virtualizer finds the anchor by its id, so another item that takes its place takes that too.
      const moved = sources.indexOf(anchor.from);
      if (moved !== noRow) ids[moved] = ids[anchor.to]!;
      ids[anchor.to] = old[anchor.from]!;
    }
    this.#ids = ids;
    this.#idAt = (index) => ids[index]!;
    this.kept = this.kept.map((from) => sources.indexOf(from)).filter((to) => to !== noRow);
    this.anchor = anchor?.to ?? 0;
    virtualizer.cancelScroll();
    if (start !== undefined) {
      // With `anchorTo`, it holds still the row at its offset, which need not be the anchor. And it
      // would follow the end, which is not for every list. So both are set for this one call.
      const lead = start + sliver - this.#offset;
      virtualizer.scrollOffset = start + sliver;
      virtualizer.setOptions({ ...this.#options(), anchorTo: 'end' });
      virtualizer.scrollOffset = Math.max(0, this.#offset - lead);
    }
    virtualizer.setOptions(this.#options());
    this.#forgetRemoved();
  }

  #forgetRemoved(): void {
    const heights = this.#virtualizer.itemSizeCache;
    if (heights.size <= 2 * this.#ids.length) return;
    const ids = new Set<unknown>(this.#ids);
    for (const id of heights.keys()) if (!ids.has(id)) heights.delete(id);
  }

  /** The rows to render, in order. Their positions start at the list's top. */
  rows(): RowPosition[] {
    this.#virtualizer.setOptions(this.#options());
    const rows = this.#virtualizer.getVirtualItems().map(({ index, start, end }) => ({
      index,
      start: start - this.listTop,
      end: end - this.listTop,
    }));
    // While a correction is held back, rows may start above the list. They would push the rest down.
    return rows.filter(({ index, start }) => start > -sliver || this.kept.includes(index));
  }

  /** Makes the correction that waits for the rows to be rendered. */
  commit(): void {
    this.#virtualizer._willUpdate();
  }

  /** Takes the mean of the first measured heights for that of every row not yet seen. */
  estimateFrom(heights: ReadonlyMap<number, number>): void {
    const all = [...heights.values()];
    const mean = all.reduce((a, b) => a + b, 0) / all.length;
    if (this.hasEstimate || !(mean > 0)) return;
    // An offset is whole pixels, so a fraction that no row has would make each correction a little off.
    this.#rowHeight = Math.max(1, all.find((it) => Math.abs(it - mean) < 0.5) ?? Math.round(mean));
    this.#virtualizer.measure();
  }

  /** Takes the heights of rendered rows, by index. */
  setHeights(heights: ReadonlyMap<number, number>): void {
    const virtualizer = this.#virtualizer;
    // This brings `measurementsCache` up to date.
    virtualizer.getTotalSize();
    const changes = [...heights].flatMap(([index, height]) => {
      const { size, end } = virtualizer.measurementsCache[index]!;
      // With no height, a run of hidden rows would all be in view at once.
      const least = Math.max(height, 1);
      return Math.abs(least - size) > 0.02 + noiseAt(end) ? [[index, least] as const] : [];
    });
    for (const [index, height] of changes) virtualizer.resizeItem(index, height);
  }

  /** Scrolls to an edge, or as little as brings the row at an index into view. */
  scrollTo(goal: Edge | number): void {
    const virtualizer = this.#virtualizer;
    if (goal === 'start') return virtualizer.scrollToOffset(0);
    if (goal === 'end') return virtualizer.scrollToEnd();
    const [scrollPaddingStart, scrollPaddingEnd] = scrollPaddingOf(this.#scroller!);
    virtualizer.setOptions({ ...this.#options(), scrollPaddingStart, scrollPaddingEnd });
    virtualizer.scrollToIndex(goal);
  }

  scrollBy(distance: number): void {
    this.#virtualizer.scrollBy(distance);
  }

  /** Ends a scroll that has been made. The virtualizer would go on steering it for some frames. */
  arrive(offset: number): void {
    this.setOffset(offset);
    this.#virtualizer.cancelScroll();
  }

  /** With no scroller yet, has the rows around an index rendered. */
  assumeInView(index: number): void {
    const [first, last] = this.inView;
    if (index >= first && index <= last) return;
    const { start } = this.#virtualizer.measurementsCache[index]!;
    this.#virtualizer.scrollOffset = Math.max(0, start - guess.viewport.height / 2);
  }

  #options(): Options {
    const scroller = this.#scroller;
    const listener = this.#listener;
    const { kept } = this;
    const count = this.#ids.length;
    return {
      count,
      getItemKey: this.#idAt,
      scrollMargin: this.listTop,
      initialRect: guess.viewport,
      getScrollElement: () => scroller,
      estimateSize: () => this.#rowHeight ?? Math.min(guess.rowHeight, tallestList / count),
      rangeExtractor: ({ startIndex, endIndex }) =>
        indexesToRender(startIndex, endIndex, kept, count),
      // The list's own observer watches an element. One started from its callback would be a loop.
      observeElementRect: (virtualizer, report) => {
        if (scroller && isWindow(scroller))
          return observeWindowRect(virtualizer as Virtualizer<Window, Element>, report);
        this.#reportSize = report;
        return () => (this.#reportSize = undefined);
      },
      observeElementOffset: (virtualizer, report) => {
        this.#reportOffset = report;
        // Only its events are used, which a window has too.
        const ofElement = virtualizer as Virtualizer<Element, Element>;
        return observeElementOffset(ofElement, (_, isScrolling) => listener.onScroll(isScrolling));
      },
      scrollToFn: (offset, { adjustments = 0 }) => listener.scrollTo(offset + adjustments),
      onChange: () => listener.onChange(),
    };
  }
}
