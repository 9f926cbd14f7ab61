import {
  observeElementOffset,
  observeElementRect,
  observeWindowOffset,
  observeWindowRect,
  Virtualizer,
  type VirtualizerOptions,
} from '@tanstack/virtual-core';
import type { RowPosition } from './gaps.js';
import { contentTopOf, isWindow, type Scroller } from './scroller.js';

type Options = VirtualizerOptions<Scroller, Element>;

/** Rows that are rendered beyond each edge, so that a scroll shows no blank before it is handled. */
const overscan = 6;
/** What is assumed until there is a layout. Under jsdom there never is one. */
const guess = { rowHeight: 40, viewport: { width: 0, height: 800 } };
/** Layout is not exact, and less so millions of pixels down. */
const tolerance = 0.75;

/** Which rows of a list are in view, and where each would start. This is all that knows TanStack Virtual. */
export class Viewport {
  count = 0;
  /** The indexes of rows that stay rendered wherever they are. */
  kept: readonly number[] = [];
  readonly #virtualizer: Virtualizer<Scroller, Element>;
  readonly #onChange: () => void;
  #scroller: Scroller | null = null;
  /** How far down the scroller's content the first row starts. */
  #listTop = 0;
  #rowHeight: number | undefined;

  /** `onChange` is called when other rows come into view. */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
    this.#virtualizer = new Virtualizer(this.#options());
    // Rows are in the normal flow, so only one that is wholly above the view pushes what is in it.
    this.#virtualizer.shouldAdjustScrollPositionOnItemSizeChange = ({ end }) =>
      end <= this.#scrollOffset + tolerance;
  }

  get #scrollOffset(): number {
    return this.#virtualizer.scrollOffset ?? 0;
  }

  /** Follows a scroller, or with `null`, takes every listener off. */
  follow(scroller: Scroller | null, listTop?: number): void {
    this.#scroller = scroller;
    if (scroller && listTop !== undefined) {
      const top = listTop - contentTopOf(scroller);
      if (Math.abs(top - this.#listTop) > tolerance) this.#listTop = top;
    }
    this.#virtualizer.setOptions(this.#options());
    this.#virtualizer._willUpdate();
  }

  /** The rows to render, in order, and the height of the whole list. Their positions start at the list's top. */
  layOut(): { rows: RowPosition[]; height: number } {
    this.#virtualizer.setOptions(this.#options());
    const rows = this.#virtualizer.getVirtualItems().map(({ index, start, end }) => ({
      index,
      start: start - this.#listTop,
      end: end - this.#listTop,
    }));
    return { rows, height: this.#virtualizer.getTotalSize() };
  }

  /** Takes the heights of rendered rows, by index. The first ones are the guess for all the rest. */
  setHeights(heights: ReadonlyMap<number, number>): void {
    const virtualizer = this.#virtualizer;
    const sum = [...heights.values()].reduce((a, b) => a + b, 0);
    if (this.#rowHeight === undefined && sum > 0) {
      this.#rowHeight = sum / heights.size;
      virtualizer.measure();
    }
    const known = new Map(virtualizer.getVirtualItems().map(({ index, size }) => [index, size]));
    for (const [index, height] of heights) {
      // With no height, a run of hidden rows would all be in view at once.
      const size = Math.max(height, 1);
      if (Math.abs(size - (known.get(index) ?? 0)) > tolerance) virtualizer.resizeItem(index, size);
    }
  }

  /** The index of the first row in view, if rows before it are scrolled away. */
  get firstInView(): number | undefined {
    return this.#scrollOffset > this.#listTop ? this.#virtualizer.range?.startIndex : undefined;
  }

  /** Scrolls, so that the row at `to` stands where the one at `from` did. Call it once the list is rendered. */
  shift(from: number, to: number): void {
    const { measurementsCache } = this.#virtualizer;
    const [before, after] = [measurementsCache[from], measurementsCache[to]];
    if (before && after)
      this.#virtualizer.scrollToOffset(this.#scrollOffset + after.start - before.start);
  }

  #options(): Options {
    const scroller = this.#scroller;
    const inWindow = !!scroller && isWindow(scroller);
    const { count, kept } = this;
    return {
      count,
      scrollMargin: this.#listTop,
      initialRect: guess.viewport,
      // Rendering inside a ResizeObserver's callback would end in the browser's error about a loop.
      useAnimationFrameWithResizeObserver: true,
      getScrollElement: () => scroller,
      estimateSize: () => this.#rowHeight ?? guess.rowHeight,
      rangeExtractor: ({ startIndex, endIndex }) =>
        indexesToRender(startIndex, endIndex, kept, count),
      observeElementRect: (inWindow
        ? observeWindowRect
        : observeElementRect) as Options['observeElementRect'],
      observeElementOffset: (inWindow
        ? observeWindowOffset
        : observeElementOffset) as Options['observeElementOffset'],
      // These are corrections, which a page's `scroll-behavior: smooth` must not animate.
      scrollToFn: (offset, { adjustments = 0 }) =>
        scroller?.scrollTo({ top: offset + adjustments, behavior: 'instant' }),
      onChange: this.#onChange,
    };
  }
}

/**
 * A kept row brings its neighbours, so that Tab goes on from it. Each run starts at an even index,
 * and with the gap after it has an even length, so that `:nth-child` stripes hold still.
 */
function indexesToRender(
  first: number,
  last: number,
  kept: readonly number[],
  count: number,
): number[] {
  const evenAtMost = (index: number): number => Math.max(0, index - (index % 2));
  const indexes = new Set<number>();
  const add = (from: number, to: number): void => {
    for (let index = from; index <= Math.min(to, count - 1); index++) indexes.add(index);
  };
  add(evenAtMost(first - overscan), last + overscan);
  for (const index of kept) add(evenAtMost(index - 1), evenAtMost(index - 1) + 4);
  return [...indexes].sort((a, b) => a - b);
}
