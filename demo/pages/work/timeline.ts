import { AsyncCommand, makeViewModel, type Concurrency, type Outcome } from 'weakbind';
import { delay } from '../../shell/time.js';

const duration = 1500;
const visible = 8000;
const tracks = 4;

/** One call of a command. Times are in milliseconds from the first call on the timeline. */
class Call {
  state: 'waiting' | 'running' | Outcome['status'] = 'waiting';
  started: number | undefined = undefined;
  ended: number | undefined = undefined;

  constructor(
    readonly track: number,
    readonly called: number,
  ) {
    makeViewModel(this);
  }
}

class Mode {
  calls: Call[] = [];
  readonly work: AsyncCommand<Call>;

  constructor(
    readonly concurrency: Concurrency,
    readonly rule: string,
    readonly now: () => number,
  ) {
    this.work = new AsyncCommand(
      this,
      (call: Call, { signal }) => {
        call.state = 'running';
        call.started = now();
        return delay(duration, signal);
      },
      { concurrency },
    );
    makeViewModel(this, { now: false });
  }

  get summary() {
    const states = ['completed', 'running', 'waiting', 'cancelled', 'skipped'];
    return states
      .map((state) => ({ state, count: this.calls.filter((it) => it.state === state).length }))
      .flatMap(({ state, count }) => (count ? `${count} ${state}` : []))
      .join(', ');
  }

  async call() {
    const call = new Call(this.calls.length % tracks, this.now());
    this.calls.push(call);
    this.finish(call, await this.work.execute(call));
  }

  finish(call: Call, { status }: Outcome) {
    call.state = status;
    call.ended = this.now();
  }
}

/** Sends each click to five commands that differ only in `concurrency`. */
export class Timeline {
  #origin = 0;
  readonly #read = () => performance.now() - this.#origin;
  now = 0;

  readonly modes = [
    new Mode('drop', 'is skipped', this.#read),
    new Mode('restart', 'cancels the run', this.#read),
    new Mode('queue', 'waits its turn', this.#read),
    new Mode('latest', 'replaces the waiting call', this.#read),
    new Mode('parallel', 'starts at once', this.#read),
  ];

  constructor() {
    makeViewModel(this);
  }

  get isBusy() {
    return this.modes.some(({ work }) => work.isRunning);
  }

  /** The time at the left edge. The timeline scrolls once it is full. */
  get from() {
    return Math.max(0, this.now - visible);
  }

  call() {
    if (!this.isBusy) {
      this.#origin = performance.now();
      for (const mode of this.modes) mode.calls = [];
    }
    for (const mode of this.modes) void mode.call();
    this.advance();
  }

  advance() {
    if (this.isBusy) this.now = this.#read();
  }
}
