import { shadowHost } from '../dom/engine/node-types.js';

/** What scrolls a list: an element, or the window. */
export type Scroller = Element | Window;

export function isWindow(scroller: Scroller): scroller is Window {
  return 'window' in scroller && scroller.window === scroller;
}

/** The element that has a scroller's offset and its size. */
export function elementOf(scroller: Scroller): Element {
  if (!isWindow(scroller)) return scroller;
  return scroller.document.scrollingElement ?? scroller.document.documentElement;
}

export function isLaidOut(element: Element): boolean {
  return element.getClientRects().length > 0;
}

/**
 * The nearest ancestor of a list's gap that scrolls up and down. One that only could is passed over: a
 * wrapper with `overflow-x: auto` is as tall as all of the rows, and would have them all rendered.
 *
 * @param orWould - Takes one that would scroll were the list longer, at the cost of a layout.
 */
export function findScroller(gap: HTMLElement, orWould: boolean): Scroller {
  const { body, documentElement, defaultView } = gap.ownerDocument;
  const overflowOf = (element: Element): string => defaultView!.getComputedStyle(element).overflowY;
  for (let at = parentOf(gap); at && at !== documentElement; at = parentOf(at)) {
    // The window takes over the body's overflow, unless the root has its own.
    if (at === body && overflowOf(documentElement) === 'visible') break;
    const scrolls = ['auto', 'scroll'].includes(overflowOf(at));
    if (scrolls && (overflows(at) || (orWould && wouldOverflow(at, gap)))) return at;
  }
  return defaultView!;
}

function overflows(element: Element): boolean {
  return element.scrollHeight > element.clientHeight + 1;
}

function wouldOverflow(element: Element, { style }: HTMLElement): boolean {
  const { height } = style;
  style.height = `calc(${height} + 1000vh)`;
  const would = overflows(element);
  style.height = height;
  return would;
}

/** The parent in the tree that is drawn, which goes through slots and shadow roots. */
function parentOf(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? shadowHost(element.getRootNode());
}

/** A scroller's `scroll-padding` at the top and at the bottom, in pixels. */
export function scrollPaddingOf(scroller: Scroller): [number, number] {
  const element = elementOf(scroller);
  const style = element.ownerDocument.defaultView!.getComputedStyle(element);
  const toPixels = (padding: string): number => {
    // A computed value is `auto`, pixels, a percentage, or the `calc()` of those two.
    const terms = [...padding.replaceAll(' ', '').matchAll(/(-?[\d.]+)(px|%)/g)];
    return terms.reduce(
      (sum, [, size, unit]) => sum + Number(size) * (unit === '%' ? element.clientHeight / 100 : 1),
      0,
    );
  };
  return [toPixels(style.scrollPaddingTop), toPixels(style.scrollPaddingBottom)];
}

/** Browsers round an offset, and the height of what scrolls, to whole pixels. */
export const rounding = 1.5;

/** Tells a list's own scrolling apart from everybody else's. */
export class ScrollPosition {
  readonly scroller: Scroller;
  readonly #element: Element;
  /** The offset when it was last read or written. */
  #seen: number;
  /** Differs from that while the content is too short, or after a write while the list was hidden. */
  wanted: number;

  constructor(scroller: Scroller) {
    this.scroller = scroller;
    this.#element = elementOf(scroller);
    this.wanted = this.#seen = this.offset;
  }

  get offset(): number {
    return this.#element.scrollTop;
  }

  get isAtEnd(): boolean {
    const { scrollHeight, clientHeight, scrollTop } = this.#element;
    return scrollHeight - clientHeight - scrollTop <= rounding;
  }

  get isAsWanted(): boolean {
    return Math.abs(this.wanted - this.offset) <= rounding;
  }

  /** How far down somebody else has scrolled since the last look. */
  takeMove(): number {
    const move = this.offset - this.#seen;
    if (move) this.wanted = this.#seen = this.offset;
    return move;
  }

  /** Scrolls to the `wanted` offset. A page's `scroll-behavior: smooth` must not animate that. */
  write(): void {
    const { scroller, wanted } = this;
    if (wanted !== this.offset) scroller.scrollTo({ top: wanted, behavior: 'instant' });
    // WebKit cuts a fraction off, so that corrections would all err in one direction.
    if (wanted - this.offset > 0.5)
      scroller.scrollTo({ top: Math.round(wanted), behavior: 'instant' });
    this.#seen = this.offset;
  }

  /** Undoes what a change of the rows did to the offset: the browser may have cut it, or anchored it. */
  restore(): void {
    if (this.offset !== this.#seen || !this.isAsWanted) this.write();
  }
}
