import { createAtom, flow, runInAction } from 'mobx';
import { droppedEmits } from '../events/delivery.js';
import { WeakEvent } from '../events/weak-event.js';
import { attempt, report, reportRejection } from '../lifetime/error-handler.js';
import { isRetired } from '../lifetime/owner-record.js';
import { checkOptions, checkOwner, hasMethod, refuse } from '../support/arguments.js';
import { isViewModel } from '../view-model/view-model.js';
import type { CommandOptions, Executing, Outcome, Settled } from './command.js';

/** What relay and async commands do alike: the predicate, the veto and the telling of outcomes. */
export class CommandCore<P, R> {
  readonly executing = new WeakEvent<Executing<P>>();
  readonly settled = new WeakEvent<Settled<P, R>>();
  /** Held strongly: a command is a part of its owner, not a subscriber. */
  readonly owner: object;
  readonly #options: CommandOptions<P>;
  readonly #refreshed = createAtom('canExecute');

  constructor(owner: object, options: CommandOptions<P> = {}) {
    checkOwner(owner);
    checkOptions(options, { canExecute: 'function', onError: 'function' });
    this.owner = owner;
    this.#options = options;
  }

  /** Whether the owner has ended for good: a disposed view model, or the scope of a past activation. */
  get disposed(): boolean {
    return isViewModel(this.owner) ? this.owner.disposed : isRetired(this.owner);
  }

  allows(parameter: P): boolean {
    if (this.disposed) return false;
    const { canExecute } = this.#options;
    if (!canExecute) return true;
    this.#refreshed.reportObserved();
    try {
      const answer: unknown = canExecute.call(this.owner, parameter);
      if (!hasMethod(answer, 'then')) return Boolean(answer);
      // The predicate's type cannot rule a promise out, and it would always count as true.
      reportRejection(answer);
      refuse('invalid-option', 'The answer of canExecute', 'given at once, not a promise', answer);
    } catch (error) {
      runInAction(() => report(error));
      return false;
    }
  }

  refresh(): void {
    this.#refreshed.reportChanged();
  }

  /** Emits `executing`, and says whether the call may go on. Call it in an action. */
  announce(parameter: P): boolean {
    let vetoed = false;
    const cancel = (): void => {
      vetoed = true;
    };
    const dropped = droppedEmits();
    this.executing.emit({ parameter, cancel });
    // A handler that was not called, as a cycle unwound, might have vetoed it.
    const wasCutShort = this.executing.size > 0 && droppedEmits() !== dropped;
    return !vetoed && !wasCutShort && !this.disposed;
  }

  /** Hands on a failure, and emits `settled`. Call it in an action, once for each call. */
  conclude(parameter: P, outcome: Outcome<R>): void {
    if (outcome.status === 'failed') this.fail(outcome.error);
    if (outcome.status !== 'skipped') this.settled.emit({ ...outcome, parameter });
  }

  /** Hands a failure to `onError`, or else to the error handler. Call it in an action. */
  fail(error: unknown): void {
    const { onError = report } = this.#options;
    attempt(() => onError.call(this.owner, error));
  }
}

/** A generator function runs as a MobX flow. Any other body is itself. */
export function asFlow<F extends (...args: never[]) => unknown>(body: F): F {
  return isGenerator(body) ? (flow(body as never) as unknown as F) : body;
}

/** A generator function, or what one gives, from any realm. */
export function isGenerator(value: unknown): boolean {
  return /Generator/.test(Object.prototype.toString.call(value));
}
