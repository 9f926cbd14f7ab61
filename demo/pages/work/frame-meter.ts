import { makeViewModel } from 'weakbind';

/** Counts the frames that the main thread gets to run, which would stop if it did the work. */
export class FrameMeter {
  times: number[] = [];

  constructor() {
    makeViewModel(this);
  }

  get perSecond() {
    return this.times.length;
  }

  get angle() {
    return `${((this.times.at(-1) ?? 0) / 4) % 360}deg`;
  }

  count() {
    const now = performance.now();
    this.times = [...this.times.filter((time) => time > now - 1000), now];
  }
}
