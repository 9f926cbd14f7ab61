import { createAtom, observable, runInAction, transaction } from 'mobx';
import { report } from '../lifetime/error-handler.js';
import type { Subscription } from '../lifetime/subscription.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { isTracking, knowsInternals } from '../mobx/internals.js';
import { WeakInputs } from '../mobx/weak-inputs.js';
import { checkOwner, refuse } from '../support/arguments.js';
import { explains, warn } from '../support/explanations.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { checkCommand, type Command, type Outcome } from './command.js';
import { Tallies } from './tally.js';

/** The composite holds this, and what is in it stays on the owner's side. */
type Child<P> = WeakSubscription<{ command: Command<P>; inputs: WeakInputs }>;

/**
 * One command that runs many, such as "Save all". Each child stays for as long as its owner lives.
 *
 * @example
 * ```ts
 * export const saveAll = new CompositeCommand();
 * saveAll.add(this, this.save); // in each editor
 * ```
 */
export class CompositeCommand<P = void> implements Command<P> {
  /** Not a MobX set: `canExecute` prunes it, and a `computed` may not change observables. */
  readonly #children = new Set<Child<P>>();
  readonly #membership = createAtom('children');
  readonly #tallies = new Tallies<Child<P>, P>(this.#children, allows);
  readonly #isRunning = observable.box(false);
  #runs = 0;

  /** Whether a call to `execute` is still waiting for a child. Observable. */
  get isRunning(): boolean {
    return this.#isRunning.get();
  }

  /** Adds a child for as long as `owner` lives. The command may capture the owner. */
  add(owner: object, command: Command<P>): Subscription {
    checkOwner(owner);
    checkCommand(command);
    if (runInAction(() => this.#isPartOf(command))) {
      refuse('invalid-command', 'command', 'one that does not contain this composite', command);
    }
    const inputs = new WeakInputs('CompositeCommand', owner);
    return this.#adopt(new WeakSubscription(owner, { command, inputs }));
  }

  /** Whether there are children, and all of them can execute. Observable and bound. */
  readonly canExecute = (parameter: P): boolean => {
    if (isTracking() && knowsInternals()) return this.#tallies.allow(parameter);
    const children = this.#living();
    return children.length > 0 && children.every((child) => allows(child, parameter));
  };

  /**
   * Starts every child in one action, and waits for all. The promise never rejects: if any child
   * fails, the outcome is `failed`, with an `AggregateError`. Bound.
   */
  readonly execute = (parameter: P): Promise<Outcome> =>
    runInAction(() => {
      if (!this.canExecute(parameter)) return Promise.resolve(skipped());
      const results = [...this.#children].map((child) => this.#start(child, parameter));
      this.#count(1);
      return Promise.all(results).then((all) => {
        runInAction(() => this.#count(-1));
        return combine(all);
      });
    });

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  // The composite holds the closure made here, so this method must never see the owner.
  #adopt(child: Child<P>): Subscription {
    transaction(() => {
      this.#children.add(child);
      this.#tallies.add(child);
      this.#membership.reportChanged();
      child.onEnd(() => transaction(() => this.#remove(child)));
    });
    return child.subscription;
  }

  /** Our commands report their own failures, and never throw. For any other, it is done here. */
  async #start(child: Child<P>, parameter: P): Promise<Result> {
    let wasAble = true;
    try {
      const result = (await this.#execute(child, parameter, () => (wasAble = false))) as Result;
      if (explains && !wasAble && result?.status === 'skipped') {
        warn(
          'A child of a CompositeCommand did not run, as starting an earlier child made its canExecute false. Let them run together, or await one after the other in one AsyncCommand.',
        );
      }
      return result;
    } catch (error) {
      runInAction(() => report(error));
      return { status: 'failed', error };
    }
  }

  /** A child's body sees the composite running, unless that would keep the child from starting. */
  #execute(child: Child<P>, parameter: P, onUnable: () => void): unknown {
    // An earlier child may have removed this one.
    const command = child.get()?.command;
    if (!command) return skipped();
    this.#count(1);
    try {
      // A child that wraps a command may not tell what that command's `canExecute` reads.
      if ('executing' in command && command.canExecute(parameter))
        return command.execute(parameter);
    } finally {
      this.#count(-1);
    }
    if (!allows(child, parameter)) onUnable();
    return command.execute(parameter);
  }

  #remove(child: Child<P>): void {
    this.#children.delete(child);
    this.#tallies.remove(child);
    this.#membership.reportChanged();
  }

  #living(): Child<P>[] {
    this.#membership.reportObserved();
    return [...this.#children].filter((child) => child.get());
  }

  #isPartOf(command: object): boolean {
    return (
      command === this ||
      (#children in command &&
        command.#living().some((child) => this.#isPartOf(child.get()!.command)))
    );
  }

  #count(change: number): void {
    this.#isRunning.set((this.#runs += change) > 0);
  }
}

/** A child whose owner has been collected leaves the composite, and has no objection. */
function allows<P>(child: Child<P>, parameter: P): boolean {
  const parts = child.get();
  try {
    return !parts || parts.inputs.read(() => parts.command.canExecute(parameter));
  } catch (error) {
    runInAction(() => report(error));
    return false;
  }
}

/** What a child gave: an outcome if it is one of ours, and anything at all if it is not. */
type Result = { status?: unknown; error?: unknown } | null | undefined;

function skipped(): Outcome {
  return { status: 'skipped' };
}

function combine(results: Result[]): Outcome {
  const having = (status: string): Result[] => results.filter((each) => each?.status === status);
  const errors = having('failed').map((result) => result!.error);
  if (errors.length) {
    const error = new AggregateError(errors, `${errors.length} of the commands failed.`);
    return { status: 'failed', error };
  }
  if (having('cancelled').length) return { status: 'cancelled' };
  if (having('skipped').length === results.length) return skipped();
  return { status: 'completed', value: undefined };
}
