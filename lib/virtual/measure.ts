// Everything here is in layout pixels, as a scroller's offset is. A box on the screen is not, where a
// transform scales the list or moves a row.

import { isElement } from '../dom/engine/node-types.js';
import type { Span } from '../dom/lists/row.js';
import type { ItemRow } from './item-row.js';
import { isWindow, type Scroller } from './scroller.js';

export interface Measurements {
  /** By index. A row's height is the distance to what follows it, so margins and spacing are in it. */
  readonly heights: ReadonlyMap<number, number>;
  /** The room that the page's CSS leaves after a gap. */
  readonly spacing: number;
  /** How far down the scroller's content the first item starts. Unknown under `scale(0)`. */
  readonly listTop: number | undefined;
}

/** Where something starts: on the screen, and for an element with a box, in whole layout pixels. */
interface Top {
  readonly onScreen: number;
  readonly inLayout: number;
}

/** How inexact a box may be at this distance from the origin, since browsers use 32-bit floats. */
export function noiseAt(distance: number): number {
  return Math.abs(distance) / 2 ** 22;
}

/** Measures rendered rows, which are in order. */
export function measure(
  topGap: HTMLElement,
  rows: readonly ItemRow[],
  scroller: Scroller,
): Measurements {
  const gapAfter = ({ last }: Span): HTMLElement =>
    (last as Element).nextElementSibling as HTMLElement;
  const scale = scaleOf([topGap, topGap.parentElement ?? [], rows.slice(-1).map(gapAfter)].flat());
  const heights = new Map<number, number>();
  let next: { index: number; top: Top } | undefined;
  for (const row of rows.toReversed()) {
    const { index } = row.shown;
    const bottom = next?.index === index + 1 ? next.top : topOfElement(gapAfter(row));
    next = { index, top: topOf(row) ?? bottom };
    heights.set(index, distance(next.top, bottom, scale));
  }
  const { top, bottom } = topGap.getBoundingClientRect();
  const gapEnd = { onScreen: bottom, inLayout: topGap.offsetTop + topGap.offsetHeight };
  const spacing = next ? distance(gapEnd, next.top, scale) : 0;
  const listTop = scale ? inContent(top, scroller, scale) + spacing : undefined;
  return { heights, spacing, listTop };
}

/** How much the transforms around a list stretch it. The tallest element tells that most exactly. */
function scaleOf(elements: readonly HTMLElement[]): number {
  const tallest = elements.reduce((a, b) => (b.offsetHeight > a.offsetHeight ? b : a));
  const { height } = tallest.getBoundingClientRect();
  const { offsetHeight } = tallest;
  return Math.abs(height - offsetHeight) <= 1 + noiseAt(height) ? 1 : height / offsetHeight;
}

/** The screen has the fractions, and so is believed where it agrees with the layout. */
function distance(from: Top, to: Top, scale: number): number {
  const onScreen = Math.round(((to.onScreen - from.onScreen) / scale) * 100) / 100;
  const inLayout = to.inLayout - from.inLayout;
  if (Number.isNaN(inLayout)) return onScreen || 0;
  return Math.abs(onScreen - inLayout) < 1 ? onScreen : inLayout;
}

function topOfElement(element: HTMLElement): Top {
  return { onScreen: element.getBoundingClientRect().top, inLayout: element.offsetTop };
}

/** `undefined` if nothing of the row is laid out. */
function topOf({ first, last }: Span): Top | undefined {
  if (first === last && isElement(first))
    return first.getClientRects().length ? topOfElement(first as HTMLElement) : undefined;
  const range = first.ownerDocument!.createRange();
  range.setStartBefore(first);
  range.setEndAfter(last);
  const box = range.getClientRects()[0];
  return box && { onScreen: box.top, inLayout: NaN };
}

/** How far down a scroller's content a height on the screen is. */
function inContent(top: number, scroller: Scroller, scale: number): number {
  if (isWindow(scroller)) return top + scroller.scrollY;
  const { clientTop, scrollTop } = scroller;
  return (top - scroller.getBoundingClientRect().top) / scale - clientTop + scrollTop;
}
