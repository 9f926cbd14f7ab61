import { observableRef } from 'mobx';
import { makeViewModel } from 'weakbind';

interface Sample {
  readonly alive: number;
  readonly open: number;
  readonly ticking: number;
}

const width = 40;

/** The last samples as SVG paths, in a box of 40 by 100. */
export class Chart {
  samples: readonly Sample[] = [];
  /** The count at the top edge. The lab keeps it the same for all its charts. */
  top = 1;

  constructor() {
    makeViewModel(this, { samples: observableRef });
  }

  get peak() {
    return Math.max(0, ...this.samples.map(({ alive }) => alive));
  }

  get alive() {
    return this.#steps(({ alive }) => alive / this.top);
  }

  get open() {
    return this.#steps(({ open }) => open / this.top);
  }

  /** The share of the open panels that still tick. */
  get ticking() {
    return this.#steps(({ ticking, open }) => (open ? ticking / open : 0));
  }

  add(sample: Sample) {
    this.samples = [...this.samples, sample].slice(-width);
  }

  #steps(height: (sample: Sample) => number) {
    const levels = this.samples.map((sample) => 100 - 100 * height(sample));
    const line = `M0 ${levels[0] ?? 100}${levels.map((y) => `V${y}h1`).join('')}`;
    return { line, area: `${line}V100H0Z` };
  }
}
