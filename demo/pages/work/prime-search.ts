import { wrap } from 'comlink';
import { AsyncCommand, makeViewModel, type RunContext } from 'weakbind';
import type { Primes } from './primes.worker.js';

const million = 1_000_000;
const slices = 20;
const sliceSize = million / slices;

class Range {
  found = 0;
  /** From 0 to 1. */
  searched = 0;

  constructor(readonly millions: number) {
    makeViewModel(this);
  }

  get title() {
    return `${this.millions} to ${this.millions + 1} million`;
  }
}

const createRanges = () => Array.from({ length: 8 }, (_, index) => new Range(40 + index));

export class PrimeSearch {
  ranges = createRanges();
  outcome = 'Ready';
  readonly search = new AsyncCommand(this, (_, run) => this.#search(run));

  constructor() {
    makeViewModel(this);
    this.search.settled.on(this, ({ status }) => {
      const total = this.ranges.reduce((sum, { found }) => sum + found, 0);
      this.outcome = `Search ${status}: ${total.toLocaleString('en')} primes`;
    });
  }

  get status() {
    return this.search.progress?.message ?? this.outcome;
  }

  async #search({ signal, report, update }: RunContext) {
    const ranges = (this.ranges = createRanges());
    const worker = new Worker(new URL('./primes.worker.ts', import.meta.url), { type: 'module' });
    const primes = wrap<Primes>(worker);
    // A worker that is busy, or that failed to start, does not answer.
    const interrupted = new Promise<never>((_, reject) => {
      signal.onabort = () => reject(signal.reason);
      worker.onerror = () => reject(new Error('The worker could not run.'));
    });

    try {
      for (const [index, range] of ranges.entries()) {
        for (let slice = 0; slice < slices; slice++) {
          const done = index + slice / slices;
          report({ done, total: ranges.length, message: `Searching ${range.title}` });
          const from = range.millions * million + slice * sliceSize;
          const found = await Promise.race([primes.count(from, from + sliceSize), interrupted]);
          update(() => {
            range.found += found;
            range.searched = (slice + 1) / slices;
          });
        }
      }
    } finally {
      worker.terminate();
    }
  }
}
