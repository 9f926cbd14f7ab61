import { Subscription } from 'rxjs';

/** The subscribers through which `weakly` feeds an operator. */
export const weakFeeds = new WeakSet<Subscription>();

/**
 * Whether a pipeline is waiting on anything but a weak feed, such as a timer or the inner source of
 * a `switchMap`, which then holds the subscriber. RxJS keeps a pipeline as a tree of subscriptions,
 * with a leaf for each thing that it waits on. Should that private list go, the answer is no.
 */
export function hasInnerSource(subscription: Subscription | undefined): boolean {
  const finalizers: unknown = subscription && Reflect.get(subscription, '_finalizers');
  if (!subscription || subscription.closed || finalizers === undefined) return false;
  const parts = ((finalizers ?? []) as unknown[]).filter((part) => part instanceof Subscription);
  return parts.length ? parts.some(hasInnerSource) : !weakFeeds.has(subscription);
}
