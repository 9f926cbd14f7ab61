import { reaction } from 'mobx';
import { checkHandler, checkOptions, checkOwner } from '../support/arguments.js';
import { report, reportRejection } from '../lifetime/error-handler.js';
import { checkSubscribeOptions } from '../lifetime/signal-watch.js';
import type { SubscribeOptions, Subscription } from '../lifetime/subscription.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { WeakInputs } from '../mobx/weak-inputs.js';

/** Options of `weakReaction`. */
export interface ReactionOptions<T> extends SubscribeOptions {
  /** Calls the handler with the first value too. */
  fireImmediately?: boolean;
  /** Whether two values are the same, so that the handler is not called. Default `Object.is`. */
  equals?: (a: T, b: T) => boolean;
}

/** The owner's side. MobX sees only a count of changes, so a value may point back at the owner. */
interface Steps {
  /** Reads the value, and says whether the handler is due. */
  read(): boolean;
  handle(): unknown;
}

/**
 * MobX's `reaction`, for as long as `owner` lives. `read` is tracked; `handler` runs untracked, in
 * an action, when the value has changed.
 *
 * @example
 * ```ts
 * weakReaction(this, () => session.user, (user) => this.load(user));
 * ```
 */
export function weakReaction<O extends object, T>(
  owner: O,
  read: (this: O) => T,
  handler: (this: O, value: T, previous: T | undefined) => unknown,
  options?: ReactionOptions<T>,
): Subscription {
  checkOwner(owner);
  checkHandler(read, 'read', owner);
  checkHandler(handler, 'handler', owner);
  checkSubscribeOptions(options);
  checkOptions(options, { fireImmediately: 'boolean', equals: 'function' });
  const { equals = Object.is, fireImmediately = false, once, signal } = options ?? {};

  const inputs = new WeakInputs('weakReaction', owner);
  let runs = 0;
  let hasValue = false;
  let value: T;
  let previous: T | undefined;
  const steps: Steps = {
    read: () =>
      inputs.read(() => {
        const first = runs++ === 0;
        const next = read.call(owner);
        const due = first ? fireImmediately : !hasValue || !equals(value, next);
        if (due) previous = value;
        value = next;
        hasValue = true;
        return due;
      }),
    handle() {
      const old = previous;
      previous = undefined;
      if (once) link.subscription.dispose();
      return handler.call(owner, value, old);
    },
  };
  const link = new WeakSubscription(owner, steps, signal);
  return start(link);
}

// The observables hold the closures made here, so this function must never see the owner.
function start(link: WeakSubscription<Steps>): Subscription {
  let changes = 0;
  link.onEnd(
    reaction(
      () => (link.get()?.read() ? ++changes : changes),
      (count) => reportRejection(count && link.get()?.handle()),
      { name: 'weakReaction', fireImmediately: true, onError: report, requiresObservable: false },
    ),
  );
  return link.subscription;
}
