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
