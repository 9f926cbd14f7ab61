import { runInAction } from 'mobx';
import type { Subscribable } from '../events/subscribe-weakly.js';
import type { ReadonlyEvent } from '../events/weak-event.js';
import { checkHandler, suspectOptions } from '../support/arguments.js';
import { explains } from '../support/explanations.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { asFlow, CommandCore } from './command-core.js';
import type { Command, Executing, Outcome, Settled } from './command.js';
import { readLimits, type AsyncCommandOptions } from './concurrency.js';
import type { Progress, RunContext } from './run.js';
import { Runner } from './runner.js';

/**
 * A command that takes time, with observable state, cancellation and progress. Its body starts at
 * once, in an action, with `this` set to the owner, and may return a value, a promise or an RxJS
 * observable. A generator function runs as a MobX flow, and a flow is cancelled with its run.
 * Releasing the owner cancels every run.
 *
 * @example
 * ```ts
 * readonly search = new AsyncCommand(this, (text: string, { signal }) => api.find(text, signal), {
 *   concurrency: 'restart',
 * });
 * ```
 */
export class AsyncCommand<P = void, R = void> implements Command<P> {
  readonly #core: CommandCore<P, R>;
  readonly #runner: Runner<P, R>;

  /** A command that cancels this one, and can execute while there is something to cancel. */
  readonly cancelCommand: Command;
  /** @internal Whether it has `per`, so that a view needs its parameter to tell whether it is busy. */
  readonly hasKeys: boolean;

  /** A flow. Its type is told from that of a generator of data by what it yields. */
  constructor(
    owner: object,
    run: (
      parameter: P,
      context: RunContext,
    ) => Generator<PromiseLike<unknown> | Generator | void, R> | AsyncGenerator<void, R>,
    options?: AsyncCommandOptions<P>,
  );
  /** Any other body. */
  constructor(
    owner: object,
    run: (parameter: P, context: RunContext) => R | PromiseLike<R> | Subscribable<R>,
    options?: AsyncCommandOptions<P>,
  );
  constructor(
    owner: object,
    run: (parameter: P, context: RunContext) => unknown,
    options?: AsyncCommandOptions<P>,
  ) {
    this.#core = new CommandCore(owner, options);
    checkHandler(run, 'run', owner);
    if (explains)
      suspectOptions(options, [
        'canExecute',
        'onError',
        'concurrency',
        'maxConcurrency',
        'maxQueue',
        'timeout',
        'per',
      ]);
    this.#runner = new Runner(this.#core, asFlow(run), readLimits(options));
    this.hasKeys = !!options?.per;
    this.cancelCommand = {
      canExecute: () => this.#runner.shown.canCancel.get(),
      execute: this.cancel,
    };
  }

  /** Fires at each call that may run, before it starts or waits, and can veto it. */
  get executing(): ReadonlyEvent<Executing<P>> {
    return this.#core.executing;
  }

  /** Fires after each call that was not skipped. */
  get settled(): ReadonlyEvent<Settled<P, R>> {
    return this.#core.settled;
  }

  /** Whether any body has yet to settle, a cancelled one included. */
  get isRunning(): boolean {
    return this.#runner.shown.isRunning.get();
  }

  /** Whether a cancelled body has yet to settle. One that `restart` superseded does not count. */
  get isCancelling(): boolean {
    return this.#runner.shown.isCancelling.get();
  }

  /** The last report of the newest run that has made one. `undefined` when idle. */
  get progress(): Progress | undefined {
    return this.#runner.shown.progress.get();
  }

  /** The last value. An older run never overwrites that of a newer one. */
  get result(): R | undefined {
    return this.#runner.shown.result.get();
  }

  /** Why the newest run failed. It clears when a run starts. */
  get error(): unknown {
    return this.#runner.shown.error.get();
  }

  /** Whether `execute` would be accepted now. Observable and bound. */
  readonly canExecute = (parameter: P): boolean =>
    this.#runner.shown.admits(parameter) && this.#core.allows(parameter);

  /**
   * Whether a call with this parameter's key has yet to settle. Without `per`, all calls have the same
   * key. Observable and bound.
   *
   * @example
   * ```ts
   * readonly remove = new AsyncCommand(this, api.remove, { per: (row) => row.id });
   * label = (row: Row) => (this.remove.isRunningFor(row) ? 'Removing…' : 'Remove');
   * ```
   */
  readonly isRunningFor = (parameter: P): boolean => this.#runner.shown.isRunningFor(parameter);

  /** Runs the body if it can. The promise never rejects: a failure is an outcome. Bound. */
  readonly execute = (parameter: P): Promise<Outcome<R>> =>
    runInAction(() =>
      this.canExecute(parameter) && this.#core.announce(parameter)
        ? this.#runner.accept(parameter)
        : Promise.resolve({ status: 'skipped' }),
    );

  /** Cancels every run and waiting call, and resolves when they have settled. Bound. */
  readonly cancel = async (): Promise<void> => {
    await Promise.all(runInAction(() => this.#runner.cancelAll()));
  };

  /** Makes bindings ask `canExecute` again. Needed only when it reads unobservable state. */
  refresh(): void {
    this.#core.refresh();
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }
}
