/** A finalizer tells of one object, and those of the others that died with it may follow. */
const finalizerLag = 100;

/**
 * Calls back after each full garbage collection, as far as a page can tell, and forces none. Hold it
 * until you stop it.
 *
 * It watches sentinels die, one after the other. A new object would die in any minor collection,
 * which frees no view. So a sentinel is as hard to free as a view is: it is a detached element in a
 * cycle, and is held until the one before it has died, by when it has aged.
 */
export class FullCollections {
  readonly #onCollection: () => void;
  readonly #deaths = new FinalizationRegistry<boolean>((hadAged) => {
    setTimeout(() => this.#afterDeath(hadAged), finalizerLag);
  });
  /** The next sentinel. Absent once stopped. */
  #aging: Element | undefined = createSentinel();

  constructor(onCollection: () => void) {
    this.#onCollection = onCollection;
    this.#deaths.register(createSentinel(), false);
  }

  stop(): void {
    this.#aging = undefined;
  }

  #afterDeath(hadAged: boolean): void {
    if (!this.#aging) return;
    this.#deaths.register(this.#aging, true);
    this.#aging = createSentinel();
    if (hadAged) this.#onCollection();
  }
}

function createSentinel(): Element {
  const element = document.createElement('div');
  const viewModel = { element };
  element.addEventListener('click', () => viewModel);
  return Object.assign(element, { viewModel });
}
