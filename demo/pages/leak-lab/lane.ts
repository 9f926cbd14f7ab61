import { observableRef } from 'mobx';
import { makeViewModel } from 'weakbind';
import { Chart } from './chart.js';
import type { Clock } from './clock.js';
import type { Kind } from './kinds.js';
import type { Panel } from './panels.js';

/** The panels of one kind, and what has become of them. */
export class Lane {
  panels: readonly Panel[] = [];
  /** Panels in memory, open or not. */
  alive = 0;
  /** Open panels that heard the last tick. */
  ticking = 0;
  /** Closed panels that have outlived a collection. */
  leaked = 0;
  readonly chart = new Chart();

  // Polling a WeakRef would spoil the count: a deref() during a collection saves its target.
  readonly #census = new FinalizationRegistry<void>(() => this.countFreed());

  constructor(
    readonly kind: Kind,
    readonly clock: Clock,
  ) {
    makeViewModel(this, { kind: false, panels: observableRef });
  }

  get isCrowded() {
    return this.panels.length > 24;
  }

  get verdict() {
    if (this.leaked > 0) return { text: 'Leaks', tone: 'red' };
    if (this.ticking < this.panels.length) return { text: 'Goes deaf', tone: 'amber' };
    return this.panels.length ? { text: 'Healthy', tone: 'green' } : { text: 'Idle', tone: 'grey' };
  }

  open(count: number) {
    const panels = Array.from({ length: count }, () => new this.kind.Panel(this.clock));
    for (const panel of panels) this.#census.register(panel);
    this.panels = [...this.panels, ...panels];
    this.alive += count;
    this.ticking += count;
  }

  /** Forgets the panels. Nothing is disposed, released or unsubscribed. */
  closeAll() {
    this.panels = [];
    this.ticking = 0;
  }

  measure() {
    this.ticking = this.panels.filter(({ time }) => time === this.clock.time).length;
    this.chart.add({ alive: this.alive, open: this.panels.length, ticking: this.ticking });
  }

  countFreed() {
    this.alive--;
    this.leaked = Math.min(this.leaked, this.alive - this.panels.length);
  }

  countLeaked() {
    this.leaked = this.alive - this.panels.length;
  }
}
