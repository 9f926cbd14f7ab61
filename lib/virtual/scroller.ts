import { shadowHost } from '../dom/engine/node-types.js';

/** What scrolls a list: an element, or the window. */
export type Scroller = Element | Window;

export function isWindow(scroller: Scroller): scroller is Window {
  return 'window' in scroller && scroller.window === scroller;
}

/**
 * The nearest ancestor that scrolls up and down. One that only could is passed over: a wrapper with
 * `overflow-x: auto` is as tall as all of the rows, and would have them all rendered.
 */
export function findScroller(start: Element): Scroller {
  const { body, documentElement, defaultView } = start.ownerDocument;
  const overflowOf = (element: Element): string => defaultView!.getComputedStyle(element).overflowY;
  for (
    let element: Element | undefined = start;
    element && element !== documentElement;
    element = parentOf(element)
  ) {
    // The window takes over the body's overflow, unless the root has its own.
    if (element === body && overflowOf(documentElement) === 'visible') break;
    const scrolls = ['auto', 'scroll'].includes(overflowOf(element));
    if (scrolls && element.scrollHeight > element.clientHeight + 1) return element;
  }
  return defaultView!;
}

/** Where the top of what a scroller scrolls is, on the screen. */
export function contentTopOf(scroller: Scroller): number {
  if (isWindow(scroller)) return -scroller.scrollY;
  return scroller.getBoundingClientRect().top + scroller.clientTop - scroller.scrollTop;
}

/** The parent in the tree that is drawn, which goes through slots and shadow roots. */
function parentOf(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? shadowHost(element.getRootNode());
}

/** Calls back, before the next frame, when any of some elements changes its size. */
export class SizeWatch {
  readonly #onResize: () => void;
  #watched = new Set<Element>();
  #observer: ResizeObserver | undefined;
  #isDue = false;

  constructor(onResize: () => void) {
    this.#onResize = onResize;
  }

  /** Replaces the elements. */
  watch(elements: readonly Element[]): void {
    const view = elements[0]?.ownerDocument.defaultView;
    // jsdom has no ResizeObserver, and no sizes.
    if (view?.ResizeObserver)
      this.#observer ??= new view.ResizeObserver(() => this.#schedule(view));
    const next = new Set(elements);
    for (const element of this.#watched) if (!next.has(element)) this.#observer?.unobserve(element);
    for (const element of next) if (!this.#watched.has(element)) this.#observer?.observe(element);
    this.#watched = next;
  }

  // Not at once: to change a size from the observer's own callback is an error.
  #schedule(view: Window): void {
    if (this.#isDue) return;
    this.#isDue = true;
    view.requestAnimationFrame(() => {
      this.#isDue = false;
      if (this.#watched.size) this.#onResize();
    });
  }
}
