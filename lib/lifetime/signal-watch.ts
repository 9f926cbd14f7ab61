import { checkOptions, hasMethod, refuse } from '../support/arguments.js';
import type { SubscribeOptions, Subscription } from './subscription.js';

/** The subscriptions that each signal will close. They share one listener, so Node warns of no leak. */
const watches = new WeakMap<EventTarget, Set<Subscription>>();

function onAbort(this: AbortSignal): void {
  watches.get(this)?.forEach((subscription) => subscription.dispose());
}

/** Closes `subscription` when `signal` aborts. Returns the undo, which does not hold the signal. */
export function closeOnAbort(signal: AbortSignal, subscription: Subscription): () => void {
  const subscriptions = watches.get(signal) ?? new Set();
  watches.set(signal, subscriptions.add(subscription));
  if (subscriptions.size === 1) signal.addEventListener('abort', onAbort);

  // A signal can reach the owner, through its reason or its other listeners.
  const weakSignal = new WeakRef(signal);
  return () => {
    subscriptions.delete(subscription);
    if (!subscriptions.size) weakSignal.deref()?.removeEventListener('abort', onAbort);
  };
}

/** Aborts, without letting whoever keeps the signal keep the callers, such as an owner. */
export function abort(controller: AbortController, reason?: Error): void {
  controller.abort(reason);
  // Until its stack is first read, V8 has an error hold the `this` and the function of each frame.
  void (controller.signal.reason as Error | undefined)?.stack;
}

/** A signal is known by its shape, since it may come from another realm: Node's under jsdom. */
export function checkSubscribeOptions(options: SubscribeOptions | undefined): void {
  if (options === undefined) return;
  checkOptions(options, { once: 'boolean' });
  const { signal } = options;
  if (signal !== undefined && !(hasMethod(signal, 'addEventListener') && 'aborted' in signal)) {
    refuse('invalid-option', 'options.signal', 'an AbortSignal', signal, 'Pass controller.signal.');
  }
}
