import { observable, runInAction } from 'mobx';
import { reportRejection } from '../lifetime/error-handler.js';
import { notePendingRun } from '../lifetime/pending-runs.js';
import { abort } from '../lifetime/signal-watch.js';
import { checkHandler } from '../support/arguments.js';
import { WeakbindError } from '../support/weakbind-error.js';
import type { CommandCore } from './command-core.js';
import type { Outcome } from './command.js';
import type { Limits } from './concurrency.js';
import { endOf, Run, toProgress, type Progress, type RunContext } from './run.js';

const byReference = { deep: false };

/** Starts, queues and ends the runs of one `AsyncCommand`. Its methods are called in an action. */
export class Runner<P, R> {
  readonly isRunning = observable.box(false);
  readonly isCancelling = observable.box(false);
  readonly isFull = observable.box(false);
  readonly canCancel = observable.box(false);
  readonly progress = observable.box<Progress | undefined>(undefined, byReference);
  readonly result = observable.box<R | undefined>(undefined, byReference);
  readonly error = observable.box<unknown>(undefined, byReference);

  readonly #core: CommandCore<P, R>;
  readonly #body: (parameter: P, context: RunContext) => unknown;
  readonly #limits: Limits;
  // Each set is in the order of the calls.
  readonly #waiting = new Set<Run<P, R>>();
  /** The runs whose bodies have not settled. */
  readonly #running = new Set<Run<P, R>>();
  /** Those of them that take a slot: all that `restart` has not superseded. */
  readonly #inSlot = new Set<Run<P, R>>();
  /** How many of the runs in a slot are cancelled. */
  #cancelling = 0;
  #starts = 0;
  // Which runs wrote `result` and `progress`, so that an older run cannot overwrite them.
  #resultOrder = 0;
  #progressOrder = 0;

  constructor(
    core: CommandCore<P, R>,
    body: (parameter: P, context: RunContext) => unknown,
    limits: Limits,
  ) {
    this.#core = core;
    this.#body = body;
    this.#limits = limits;
  }

  accept(parameter: P): Promise<Outcome<R>> {
    const { mode, slots, maxQueue } = this.#limits;
    const run = new Run<P, R>(parameter);
    run.cancelAtRelease(this.#core.owner, () => runInAction(() => this.#cancel(run)));
    notePendingRun(this.#core.owner, run.outcome);

    // A slot is free while calls wait only inside a `settled` handler, which must not jump the queue.
    if (this.#inSlot.size < slots && !this.#waiting.size) {
      this.#start(run);
    } else if (mode === 'drop') {
      this.#finish(run, { status: 'skipped' });
    } else if (mode === 'queue' && this.#waiting.size >= maxQueue) {
      const message = `${maxQueue} calls are already waiting. Raise maxQueue, or use concurrency 'latest'.`;
      const error = new WeakbindError('queue-full', message);
      this.error.set(error);
      this.#finish(run, { status: 'failed', error });
    } else if (mode === 'restart') {
      const [oldest] = this.#inSlot;
      this.#freeSlot(oldest!);
      // It takes the slot before the abort, whose listeners may call the command again.
      this.#inSlot.add(run);
      this.#cancel(oldest!);
      if (run.live) this.#start(run);
    } else {
      const replaced = mode === 'latest' ? [...this.#waiting] : [];
      this.#waiting.add(run);
      for (const waiting of replaced) this.#cancel(waiting);
      this.#publish();
    }
    return run.outcome;
  }

  /** Cancels every run and waiting call, and returns their outcomes. */
  cancelAll(): Promise<Outcome<R>>[] {
    // A run that `restart` is making room for has a slot, and is not yet running.
    const runs = [...this.#waiting, ...this.#running, ...this.#inSlot];
    for (const run of runs) this.#cancel(run);
    return runs.map((run) => run.outcome);
  }

  #start(run: Run<P, R>): void {
    const { timeout } = this.#limits;
    run.order = ++this.#starts;
    this.#running.add(run);
    this.#inSlot.add(run);
    this.error.set(undefined);
    this.#publish();
    if (timeout) run.timer = setTimeout(() => runInAction(() => this.#timeOut(run)), timeout);

    const update = (change: () => void): void => {
      checkHandler(change, 'change');
      if (run.live) reportRejection(runInAction(change));
    };
    const context: RunContext = {
      signal: run.controller.signal,
      update,
      report: (progress) => update(() => this.#setProgress(run, toProgress(progress))),
    };
    const settle = (outcome: Outcome<R>): void => runInAction(() => this.#finish(run, outcome));
    const fail = (error: unknown): void => settle({ status: 'failed', error });
    try {
      const returned = this.#body.call(this.#core.owner, run.parameter, context);
      endOf(returned, run, (value) => update(() => this.#setResult(run, value))).then(
        (value) => settle({ status: 'completed', value }),
        fail,
      );
    } catch (error) {
      // Later, as a rejection would be, so that a long queue of throwing bodies does not recurse.
      void Promise.resolve().then(() => fail(error));
    }
  }

  #cancel(run: Run<P, R>): void {
    if (!run.live) return;
    run.cancelled = true;
    if (this.#inSlot.has(run)) this.#cancelling++;
    if (!run.order) return this.#finish(run, { status: 'cancelled' });
    this.#publish();
    abort(run.controller);
  }

  #timeOut(run: Run<P, R>): void {
    const message = `The command did not finish within ${this.#limits.timeout} ms.`;
    const error = new DOMException(message, 'TimeoutError');
    this.#finish(run, { status: 'failed', error }, error);
  }

  #finish(run: Run<P, R>, ending: Outcome<R>, abortReason?: DOMException): void {
    if (run.over) return;
    run.over = true;
    const outcome: Outcome<R> = run.cancelled ? { status: 'cancelled' } : ending;
    clearTimeout(run.timer);
    run.leaveOwner?.();
    this.#waiting.delete(run);
    const freedSlot = this.#running.delete(run);
    this.#freeSlot(run);
    if (outcome.status === 'completed' && !run.streams) this.#setResult(run, outcome.value);
    if (outcome.status === 'failed' && run.order === this.#starts) this.error.set(outcome.error);
    this.#publish();
    if (abortReason) abort(run.controller, abortReason);
    run.resolve(outcome);
    this.#core.conclude(run.parameter, outcome);
    if (freedSlot) this.#startWaiting();
  }

  #startWaiting(): void {
    for (const run of this.#waiting) {
      if (this.#inSlot.size >= this.#limits.slots) return;
      this.#waiting.delete(run);
      if (this.#core.allows(run.parameter)) this.#start(run);
      else this.#finish(run, { status: 'skipped' });
    }
  }

  #freeSlot(run: Run<P, R>): void {
    if (!this.#inSlot.delete(run)) return;
    if (run.cancelled) this.#cancelling--;
    if (run.order !== this.#progressOrder) return;
    const reporter = [...this.#inSlot].findLast((other) => other.progress);
    this.#progressOrder = reporter?.order ?? 0;
    this.progress.set(reporter?.progress);
  }

  #setResult(run: Run<P, R>, value: R): void {
    if (run.order < this.#resultOrder) return;
    this.#resultOrder = run.order;
    this.result.set(value);
  }

  #setProgress(run: Run<P, R>, progress: Progress): void {
    run.progress = progress;
    if (run.order < this.#progressOrder) return;
    this.#progressOrder = run.order;
    this.progress.set(progress);
  }

  #publish(): void {
    const { mode, slots } = this.#limits;
    this.isRunning.set(this.#running.size > 0);
    this.isCancelling.set(this.#cancelling > 0);
    this.isFull.set(mode === 'drop' && this.#inSlot.size >= slots);
    this.canCancel.set(this.#inSlot.size + this.#waiting.size > this.#cancelling);
  }
}
