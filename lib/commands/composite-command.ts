import { createAtom, observable, runInAction } from 'mobx';
import { checkOwner, refuse } from '../support/arguments.js';
import { report } from '../lifetime/error-handler.js';
import type { Subscription } from '../lifetime/subscription.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { checkCommand, type Command, type Outcome } from './command.js';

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
  readonly #children = new Set<WeakSubscription<Command<P>>>();
  readonly #membership = createAtom('children');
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
    return this.#adopt(new WeakSubscription(owner, command));
  }

  /** Whether there are children, and all of them can execute. Observable and bound. */
  readonly canExecute = (parameter: P): boolean => {
    const commands = this.#commands();
    try {
      return commands.length > 0 && commands.every((command) => command.canExecute(parameter));
    } catch (error) {
      runInAction(() => report(error));
      return false;
    }
  };

  /**
   * Starts every child in one action, and waits for all. The promise never rejects: if any child
   * fails, the outcome is `failed`, with an `AggregateError`. Bound.
   */
  readonly execute = (parameter: P): Promise<Outcome> =>
    runInAction(() => {
      if (!this.canExecute(parameter)) return Promise.resolve(skipped());
      this.#count(1);
      const results = [...this.#children].map((child) => resultOf(child, parameter));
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
  #adopt(child: WeakSubscription<Command<P>>): Subscription {
    this.#children.add(child);
    child.onEnd(() => {
      this.#children.delete(child);
      this.#membership.reportChanged();
    });
    this.#membership.reportChanged();
    return child.subscription;
  }

  #commands(): Command<P>[] {
    this.#membership.reportObserved();
    return [...this.#children].flatMap((child) => child.get() ?? []);
  }

  #isPartOf(command: object): boolean {
    return (
      command === this ||
      (#children in command && command.#commands().some((child) => this.#isPartOf(child)))
    );
  }

  #count(change: number): void {
    this.#isRunning.set((this.#runs += change) > 0);
  }
}

/** What a child gave: an outcome if it is one of ours, and anything at all if it is not. */
type Result = { status?: unknown; error?: unknown } | null | undefined;

function skipped(): Outcome {
  return { status: 'skipped' };
}

/** Our commands report their own failures, and never throw. For any other, it is done here. */
async function resultOf<P>(child: WeakSubscription<Command<P>>, parameter: P): Promise<Result> {
  try {
    // An earlier child may have removed this one.
    return (await (child.get() ? child.get()!.execute(parameter) : skipped())) as Result;
  } catch (error) {
    runInAction(() => report(error));
    return { status: 'failed', error };
  }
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
