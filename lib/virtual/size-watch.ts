/** Calls back, before the frame is painted, when any of some elements changes its size. */
export class SizeWatch {
  readonly #onResize: () => void;
  #watched = new Set<Element>();
  #sizes: ResizeObserver | undefined;
  #children: MutationObserver | undefined;

  /** `onResize` may scroll. It must change no size: the browser would report that as a loop. */
  constructor(onResize: () => void) {
    this.#onResize = onResize;
  }

  /** Replaces the elements. The children of a `box` are watched too, as they come and go. */
  watch(elements: readonly Element[], box?: Element): void {
    const view = elements[0]?.ownerDocument.defaultView;
    // jsdom has no ResizeObserver, and no sizes.
    if (view?.ResizeObserver) this.#sizes ??= new view.ResizeObserver(this.#onResize);
    const next = new Set(box ? [...elements, ...box.children] : elements);
    for (const element of this.#watched) if (!next.has(element)) this.#sizes?.unobserve(element);
    for (const element of next) if (!this.#watched.has(element)) this.#sizes?.observe(element);
    this.#watched = next;

    this.#children?.disconnect();
    if (!box || !view) return;
    this.#children = new view.MutationObserver(() => {
      this.watch(elements, box);
      this.#onResize();
    });
    this.#children.observe(box, { childList: true });
  }
}
