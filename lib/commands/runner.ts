import { createAtom, observable, runInAction } from 'mobx';
import { report, reportRejection } from '../lifetime/error-handler.js';
import { notePendingRun } from '../lifetime/pending-runs.js';
import { abort } from '../lifetime/signal-watch.js';
import { checkHandler } from '../support/arguments.js';
import { hint } from '../support/explanations.js';
import { WeakbindError } from '../support/weakbind-error.js';
import type { CommandCore } from './command-core.js';
import type { Outcome } from './command.js';
import type { Limits } from './concurrency.js';
import { endOf, Run, toProgress, type Group, type Progress, type RunContext } from './run.js';
import { isHydrating, serverRendering } from './server-rendering.js';

const byReference = { deep: false };
/** Stands for the key of a parameter for which `per` threw. */
const noKey = {};

/** Starts, queues and ends the runs of one `AsyncCommand`. Call the methods that change it in an action. */
export class Runner<P, R> {
  readonly isRunning = observable.box(false);
  readonly isCancelling = observable.box(false);
  readonly canCancel = observable.box(false);
  readonly progress = observable.box<Progress | undefined>(undefined, byReference);
  readonly result = observable.box<R | undefined>(undefined, byReference);
  readonly error = observable.box<unknown>(undefined, byReference);

  readonly #core: CommandCore<P, R>;
  readonly #body: (parameter: P, context: RunContext) => unknown;
  readonly #limits: Limits<P>;
  /** The group of each key that has calls. Without `per`, the only key is `undefined`. */
  readonly #groups = new Map<unknown, Group<P, R>>();
  /** What the readers of every idle key observe, so that nothing is kept for such a key. */
  readonly #groupAdded = createAtom('runs');
  /** The calls that are neither cancelled nor over. */
  readonly #live = new Set<Run<P, R>>();
  /** The runs whose bodies have not settled, in the order of their starts. */
  readonly #running = new Set<Run<P, R>>();
  /** How many of the runs in a slot are cancelled. */
  #cancelling = 0;
  #starts = 0;
  /** Whether an activation made the first call. */
  #startedInBrowser: boolean | undefined;
  // Which runs wrote `result` and `progress`, so that an older run cannot overwrite them.
  #resultOrder = 0;
  #progressOrder = 0;

  constructor(
    core: CommandCore<P, R>,
    body: (parameter: P, context: RunContext) => unknown,
    limits: Limits<P>,
  ) {
    this.#core = core;
    this.#body = body;
    this.#limits = limits;
  }

  /** The runner whose state a view gets: this one, or during hydration an idle one, as the server had. */
  get shown(): Runner<P, R> {
    const wasIdle = this.#startedInBrowser && isHydrating();
    return wasIdle ? new Runner(this.#core, this.#body, this.#limits) : this;
  }

  /** Whether `concurrency` would let a call in. Observable. */
  admits(parameter: P): boolean {
    const { mode, slots } = this.#limits;
    const key = this.#keyOf(parameter);
    const taken = mode === 'drop' ? (this.#observe(key)?.inSlot.size ?? 0) : 0;
    return key !== noKey && taken < slots;
  }

  /** Observable. */
  isRunningFor(parameter: P): boolean {
    return !!this.#observe(this.#keyOf(parameter));
  }

  accept(parameter: P): Promise<Outcome<R>> {
    const { mode, slots, maxQueue } = this.#limits;
    const key = this.#keyOf(parameter);
    const group = this.#groups.get(key) ?? this.#addGroup(key);
    const { waiting, inSlot } = group;
    const run = new Run(parameter, group);
    this.#startedInBrowser ??= !!serverRendering.isActivating;
    group.calls++;
    this.#live.add(run);
    run.cancelAtRelease(this.#core.owner, () => runInAction(() => this.#cancel(run)));
    notePendingRun(this.#core.owner, run.outcome);

    // A slot is free while calls wait only inside a `settled` handler, which must not jump the queue.
    if (inSlot.size < slots && !waiting.size) {
      this.#start(run);
    } else if (mode === 'drop') {
      this.#finish(run, { status: 'skipped' });
    } else if (mode === 'queue' && waiting.size >= maxQueue) {
      const message = `${maxQueue} calls are already waiting.${hint("Raise maxQueue, or use concurrency 'latest'.")}`;
      const error = new WeakbindError('queue-full', message);
      this.error.set(error);
      this.#finish(run, { status: 'failed', error });
    } else if (mode === 'restart') {
      const [oldest] = inSlot;
      this.#freeSlot(oldest!);
      // It takes the slot before the abort, whose listeners may call the command again.
      inSlot.add(run);
      this.#cancel(oldest!);
      if (run.live) this.#start(run);
    } else {
      const replaced = mode === 'latest' ? [...waiting] : [];
      waiting.add(run);
      for (const other of replaced) this.#cancel(other);
      this.#publish();
    }
    return run.outcome;
  }

  /** Cancels every run and waiting call, and returns their outcomes. */
  cancelAll(): Promise<Outcome<R>>[] {
    // Those that have not started come first.
    const runs = [...this.#live, ...this.#running].sort((a, b) => a.order - b.order);
    for (const run of runs) this.#cancel(run);
    return runs.map((run) => run.outcome);
  }

  #keyOf(parameter: P): unknown {
    try {
      return this.#limits.per?.call(this.#core.owner, parameter);
    } catch (error) {
      runInAction(() => report(error));
      return noKey;
    }
  }

  #observe(key: unknown): Group<P, R> | undefined {
    const group = this.#groups.get(key);
    (group?.changed ?? this.#groupAdded).reportObserved();
    return group;
  }

  #addGroup(key: unknown): Group<P, R> {
    const changed = createAtom('runs');
    const group: Group<P, R> = { key, changed, calls: 0, waiting: new Set(), inSlot: new Set() };
    this.#groups.set(key, group);
    this.#groupAdded.reportChanged();
    return group;
  }

  #start(run: Run<P, R>): void {
    const { timeout } = this.#limits;
    run.order = ++this.#starts;
    this.#running.add(run);
    run.group.inSlot.add(run);
    run.group.changed.reportChanged();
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
    this.#live.delete(run);
    if (run.group.inSlot.has(run)) this.#cancelling++;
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
    const { group } = run;
    if (!--group.calls) this.#groups.delete(group.key);
    group.changed.reportChanged();
    group.waiting.delete(run);
    this.#live.delete(run);
    const freedSlot = this.#running.delete(run);
    this.#freeSlot(run);
    if (outcome.status === 'completed' && !run.streams) this.#setResult(run, outcome.value);
    if (outcome.status === 'failed' && run.order === this.#starts) this.error.set(outcome.error);
    this.#publish();
    if (abortReason) abort(run.controller, abortReason);
    run.resolve(outcome);
    this.#core.conclude(run.parameter, outcome);
    if (freedSlot) this.#startWaiting(group);
  }

  #startWaiting({ waiting, inSlot }: Group<P, R>): void {
    for (const run of waiting) {
      if (inSlot.size >= this.#limits.slots) return;
      waiting.delete(run);
      if (this.#core.allows(run.parameter)) this.#start(run);
      else this.#finish(run, { status: 'skipped' });
    }
  }

  #freeSlot(run: Run<P, R>): void {
    if (!run.group.inSlot.delete(run)) return;
    run.progress = undefined;
    if (run.cancelled) this.#cancelling--;
    if (run.order !== this.#progressOrder) return;
    const reporter = [...this.#running].findLast((other) => other.progress);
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
    this.isRunning.set(this.#running.size > 0);
    this.isCancelling.set(this.#cancelling > 0);
    this.canCancel.set(this.#live.size > 0);
  }
}
