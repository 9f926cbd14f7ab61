import { computed, createAtom, Reaction, transaction, untracked, type IAtom } from 'mobx';
import { report } from '../../lifetime/error-handler.js';
import { isTracking, knowsInternals } from '../../mobx/internals.js';
import { WeakInputs } from '../../mobx/weak-inputs.js';
import { WeakOutput } from '../../mobx/weak-output.js';

/**
 * The computeds of one validation, cut off from the rest of MobX by inputs and outputs, so that
 * nothing outside holds them. They live only while observed, so to stop is just to stop observing:
 * MobX then suspends them, which closes the inputs and aborts the checks.
 */
export class Graph {
  readonly #inputs: WeakInputs;
  /** Counts the calls of `validate` that are waiting. While there is one, nothing is debounced. */
  hurrying = 0;
  /** Counts the rules that are running now. */
  judging = 0;
  #live = false;
  #round = 0;
  readonly #roundChanged = createAtom('Validation');
  readonly #outputs = new Set<WeakOutput<never>>();
  /** How to end each reaction that `keep` started. */
  readonly #kept = new Map<object, () => void>();

  constructor(owner?: object) {
    this.#inputs = new WeakInputs('Validation', owner ?? this, { readersHoldOwner: true });
  }

  get live(): boolean {
    return this.#live;
  }

  /** Counts the calls of `recheck`. What reads it is read again at each. */
  round(): number {
    this.#roundChanged.reportObserved();
    return this.#round;
  }

  recheck(): void {
    this.#round++;
    this.#roundChanged.reportChanged();
  }

  /** Call it inside a batch. */
  start(): void {
    this.#live = true;
    this.tellReaders();
  }

  /** Makes the readers that were left from before `stop` read again. Call it inside a batch. */
  tellReaders(): void {
    for (const output of this.#outputs) output.expire();
  }

  /** Readers are not told, for they would read again, and so start it again. */
  stop(): void {
    this.#live = false;
    transaction(() => {
      for (const output of this.#outputs) output.freeze();
      for (const end of this.#kept.values()) end();
    });
  }

  /** Runs users' code, and makes the calling computed depend on what it read, even if it throws. */
  read<T>(run: () => T): T {
    return this.#inputs.read(run);
  }

  /** The same, but quicker, for code that is known to read one source and no other. */
  readOne<T>(source: IAtom, run: () => T): T {
    if (!isTracking() || !knowsInternals()) return run();
    this.#inputs.follow([source]);
    return untracked(run);
  }

  /** Runs the test or the condition of a rule, and makes the calling computed depend on its reads. */
  judge<T>(run: () => T): T {
    this.judging++;
    try {
      return this.read(run);
    } finally {
      this.judging--;
    }
  }

  /** Reads the graph for an outsider. */
  expose<T>(read: () => T, equals: (a: T, b: T) => boolean = Object.is): T {
    return transaction(() => new WeakOutput(this.#outputs, read, equals).get());
  }

  /**
   * Keeps what `read` reads up to date, from now until it gives `false` or the graph stops. To keep
   * the same function twice is to keep it once.
   */
  keep(read: () => unknown, onEnd?: () => void): void {
    if (!this.#live) return onEnd?.();
    if (this.#kept.has(read)) return;
    const end = (): void => {
      this.#kept.delete(read);
      reaction.dispose();
      onEnd?.();
    };
    const run = (): void =>
      reaction.track(() => {
        if (read() === false) end();
      });
    const reaction = new Reaction('Validation', run, report, false);
    this.#kept.set(read, end);
    run();
  }

  /**
   * A computed that is costly to keep up to date. A read keeps it cached, but only until the first
   * change that nobody reads.
   */
  whileRead<T>(read: () => T, equals?: (a: T, b: T) => boolean): () => T {
    const value = memo(read, equals);
    let lastRead: T | undefined;
    const isAsRead = (): boolean => value() === lastRead;
    return () => {
      const current = (lastRead = value());
      this.keep(isAsRead, () => (lastRead = undefined));
      return current;
    };
  }

  /** Resolves to whether `done` came true before the graph stopped. */
  until(done: () => boolean): Promise<boolean> {
    return new Promise((resolve) =>
      this.keep(
        () => !done(),
        () => resolve(this.#live),
      ),
    );
  }
}

/** A computed, as a function. */
export function memo<T>(read: () => T, equals?: (a: T, b: T) => boolean): () => T {
  const value = computed(read, { name: 'Validation', equals, requiresReaction: false });
  return () => value.get();
}
