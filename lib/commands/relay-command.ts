import { runInAction } from 'mobx';
import type { ReadonlyEvent } from '../events/weak-event.js';
import { checkHandler, hasMethod, suspectOptions } from '../support/arguments.js';
import { explains } from '../support/explanations.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { asFlow, CommandCore } from './command-core.js';
import type { Command, CommandOptions, Executing, Outcome, Settled } from './command.js';

/**
 * A command that runs at once. Its action runs in a MobX action, with `this` set to the owner. For
 * work that takes time, use `AsyncCommand`: this one does not wait for a promise, though it hands
 * on a rejection like any failure.
 *
 * @example
 * ```ts
 * readonly clear = new RelayCommand(this, () => (this.rows = []), {
 *   canExecute: () => this.rows.length > 0,
 * });
 * ```
 */
export class RelayCommand<P = void, R = void> implements Command<P> {
  readonly #core: CommandCore<P, R>;
  readonly #action: (parameter: P) => R;

  constructor(owner: object, action: (parameter: P) => R, options?: CommandOptions<P>) {
    this.#core = new CommandCore(owner, options);
    checkHandler(action, 'action', owner);
    if (explains) suspectOptions(options, ['canExecute', 'onError']);
    this.#action = asFlow(action);
  }

  /** Fires before the action, and can veto it. */
  get executing(): ReadonlyEvent<Executing<P>> {
    return this.#core.executing;
  }

  /** Fires after each call that was not skipped. */
  get settled(): ReadonlyEvent<Settled<P, R>> {
    return this.#core.settled;
  }

  /** Whether `execute` would run now. Observable and bound. */
  readonly canExecute = (parameter: P): boolean => this.#core.allows(parameter);

  /** Runs the action if it can. It never throws: a failure is an outcome. Bound. */
  readonly execute = (parameter: P): Outcome<R> =>
    runInAction(() => {
      const core = this.#core;
      if (!core.allows(parameter) || !core.announce(parameter)) return { status: 'skipped' };
      let outcome: Outcome<R>;
      try {
        const value = this.#action.call(core.owner, parameter);
        if (hasMethod(value, 'then')) {
          value.then(undefined, (error: unknown) => runInAction(() => core.fail(error)));
        }
        outcome = { status: 'completed', value };
      } catch (error) {
        outcome = { status: 'failed', error };
      }
      core.conclude(parameter, outcome);
      return outcome;
    });

  /** Makes bindings ask `canExecute` again. Needed only when it reads unobservable state. */
  refresh(): void {
    this.#core.refresh();
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }
}
