import { report } from '../lifetime/error-handler.js';
import { endResource, isPromise } from '../lifetime/own.js';
import { noteSource } from '../lifetime/pins.js';
import type { SubscribeOptions, Subscription } from '../lifetime/subscription.js';
import { hasMethod, isObject, refuse, suspectOptions } from '../support/arguments.js';
import { explains } from '../support/explanations.js';
import { deliver } from './delivery.js';
import { HandlerList, type Handler } from './handler-list.js';

/** Anything with `subscribe(next)`: an RxJS observable, a Svelte or Redux store, a signal. */
export interface Subscribable<T> {
  subscribe(next: (value: T) => void): unknown;
}

type Source<T> = Subscribable<T> | ((next: (value: T) => void) => unknown);

/** Keeps the clean-ups of a living source that does not hold on to `next`, such as a silent stream. */
const listsBySource = new WeakMap<object, Set<object>>();

/**
 * Subscribes to a store, a stream or a `(next) => cleanup` function for as long as `owner` lives.
 *
 * The source holds a `(next) => cleanup` function's closures, and with them all that their scope
 * captures. Make that function at module level, where it cannot see the owner.
 *
 * @example
 * ```ts
 * subscribeWeakly(this, themeStore, (theme) => this.apply(theme));
 * ```
 */
export function subscribeWeakly<O extends object, T>(
  owner: O,
  source: Subscribable<T> | ((next: (value: T) => void) => unknown),
  handler: (this: O, value: T) => unknown,
  options?: SubscribeOptions,
): Subscription;
/** The same, for a `(next) => cleanup` function that sends no value. */
export function subscribeWeakly<O extends object>(
  owner: O,
  source: (next: () => void) => unknown,
  handler: (this: O) => unknown,
  options?: SubscribeOptions,
): Subscription;
export function subscribeWeakly(
  owner: object,
  source: Subscribable<unknown> | ((next: never) => unknown),
  handler: Handler<never>,
  options?: SubscribeOptions,
): Subscription {
  if (typeof source !== 'function' && !hasMethod(source, 'subscribe')) {
    refuse('invalid-source', 'source', 'a (next) => cleanup function, or have subscribe', source);
  }
  if (explains) suspectOptions(options, ['once', 'signal']);
  const subscription = listFor(source as Source<unknown>).add(owner, handler, options);
  noteSource(subscription, source);
  return subscription;
}

// The source holds `forward`, which holds the list, which holds the clean-up.
function listFor<T>(source: Source<T>): HandlerList<T> {
  const lists = listsBySource.get(source) ?? new Set();
  listsBySource.set(source, lists);
  // Dropped once it has been called: `noteSource` asks whether anything else holds a function.
  const waiting = [source];
  let cleanUp: unknown;

  const forward = (value: T): void => deliver(list.resolve(), value);
  const takeLateCleanUp = (late: unknown): void => {
    if (lists.has(list)) cleanUp = late;
    else if (isObject(late)) endResource(late);
  };
  const list = new HandlerList<T>({
    onFirst() {
      const called = waiting.pop()!;
      const result = 'subscribe' in called ? called.subscribe(forward) : called(forward);
      // A chainable `subscribe` returns the source, which is not ours to end.
      if (result !== called) cleanUp = result;
      lists.add(list);
      if (isPromise(cleanUp)) cleanUp.then(takeLateCleanUp, report);
      // RxJS calls this when the stream has finished, which it may have already.
      if (hasMethod(cleanUp, 'add') && 'closed' in cleanUp) cleanUp.add(() => list.clear());
    },
    onLast() {
      lists.delete(list);
      if (isObject(cleanUp)) endResource(cleanUp);
      cleanUp = undefined;
    },
  });
  return list;
}
