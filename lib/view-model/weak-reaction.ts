import { isAction, reaction, type IReactionPublic } from 'mobx';
import { checkHandler, checkOptions, checkOwner } from '../support/arguments.js';
import { reportRejection } from '../lifetime/error-handler.js';
import { checkSubscribeOptions } from '../lifetime/signal-watch.js';
import type { SubscribeOptions, Subscription } from '../lifetime/subscription.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { WeakInputs } from '../mobx/weak-inputs.js';
import { explains } from '../support/explanations.js';
import {
  autorunOptionTypes,
  suspectAction,
  suspectEachOption,
  toMobxOptions,
  type AutorunOptions,
  type MobxOptions,
} from './reaction-options.js';

/** Options of `weakReaction`. */
export interface ReactionOptions<T> extends SubscribeOptions, AutorunOptions {
  /** Calls the handler with the first value too. */
  fireImmediately?: boolean;
  /** Whether two values are the same, so that the handler is not called. Default `Object.is`. */
  equals?: (a: T, b: T) => boolean;
}

/** The owner's side. MobX sees only a count of changes, so a value may point back at the owner. */
interface Steps {
  /** Reads the value, and says whether the handler is due. */
  read(reaction: IReactionPublic): boolean;
  handle(): unknown;
}

/**
 * MobX's `reaction`, for as long as `owner` lives. `read` is tracked; `handler` runs untracked, in
 * an action, when the value has changed. Its third argument is its own subscription.
 *
 * @example
 * ```ts
 * weakReaction(this, () => session.user, (user) => this.load(user));
 * ```
 */
export function weakReaction<O extends object, T>(
  owner: O,
  read: (this: O) => T,
  handler: (this: O, value: T, previous: T | undefined, subscription: Subscription) => unknown,
  options?: ReactionOptions<T>,
): Subscription;
/** The same, for a handler that has an optional third parameter of its own. */
export function weakReaction<O extends object, T>(
  owner: O,
  read: (this: O) => T,
  handler: (this: O, value: T, previous: T | undefined) => unknown,
  options?: ReactionOptions<T>,
): Subscription;
export function weakReaction<T>(
  owner: object,
  read: () => T,
  handler: (value: T, previous: T | undefined, ...args: Subscription[]) => unknown,
  options?: ReactionOptions<T>,
): Subscription {
  checkOwner(owner);
  checkHandler(read, 'read', owner);
  checkHandler(handler, 'handler', owner);
  checkSubscribeOptions(options);
  checkOptions(options, { fireImmediately: 'boolean', equals: 'function' });
  if (explains) {
    const types = { once: 'boolean', fireImmediately: 'boolean', equals: 'function' };
    suspectEachOption('weakReaction', options, { ...types, ...autorunOptionTypes });
  }
  const { equals = Object.is, fireImmediately = false, once, signal } = options ?? {};

  const mobxOptions = toMobxOptions('weakReaction', owner, options);
  const inputs = new WeakInputs(mobxOptions.name, owner);
  let runs = 0;
  let hasValue = false;
  let value: T;
  let previous: T | undefined;
  const steps: Steps = {
    read: (reaction) =>
      inputs.read(() => {
        const first = runs++ === 0;
        if (explains && first) suspectAction('weakReaction', read, reaction, link.subscription);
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
      return handler.call(owner, value, old, ...handlerArgs);
    },
  };
  const link = new WeakSubscription(owner, steps, signal);
  // Not for a function of any number of arguments, such as `console.log`. An action hides its number.
  const handlerArgs: Subscription[] =
    handler.length > 2 || isAction(handler) ? [link.subscription] : [];
  return start(link, mobxOptions);
}

// The observables hold the closures made here, so this function must never see the owner.
function start(link: WeakSubscription<Steps>, options: MobxOptions): Subscription {
  let changes = 0;
  link.onEnd(
    reaction(
      (running) => (link.get()?.read(running) ? ++changes : changes),
      (count) => reportRejection(count && link.get()?.handle(), options.onError),
      { ...options, fireImmediately: true },
    ),
  );
  return link.subscription;
}
