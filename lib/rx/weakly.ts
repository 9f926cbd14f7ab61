import {
  identity,
  Observable,
  Subscription,
  type MonoTypeOperatorFunction,
  type OperatorFunction,
  type Subscriber,
} from 'rxjs';
import { attempt } from '../lifetime/error-handler.js';
import { afterRelease, suspectOwner } from '../lifetime/owner-record.js';
import { mayPinBySource, noteInnerSources, noteSource, noteWeakStream } from '../lifetime/pins.js';
import { WeakCell } from '../lifetime/weak-cell.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { checkHandler, checkOwner } from '../support/arguments.js';
import { explains } from '../support/explanations.js';

// source → feed → link ⇢ (while the owner lives) the inner operator → the subscriber → the owner
//
// Only `weakly` and `connect` see the owner. The source holds the closures of the other functions.

type Connect<T, R> = (source: Observable<T>, subscriber: Subscriber<R>) => void;

/** Keeps the links of a living source that does not hold its subscribers, such as `NEVER`. */
const linksBySource = new WeakMap<object, Set<object>>();
/** For a source that would hold its reader's owner, how to make one that gives the same and does not. */
export const weakForms = new WeakMap<object, (owner: object) => Observable<unknown>>();

/**
 * Makes a pipeline last as long as `owner`, and keeps the source from holding the subscriber. It
 * goes last, as `takeUntil` does. At `release(owner)` the subscriber completes.
 *
 * @example
 * ```ts
 * prices.pipe(weakly(this)).subscribe((price) => this.show(price));
 * ```
 */
export function weakly<T>(owner: object): MonoTypeOperatorFunction<T>;
/**
 * The same, around operators that capture the owner. At `release(owner)` they are unsubscribed, and
 * flush nothing. A long-lived inner source, as in `switchMap`, needs a `weakly` of its own.
 *
 * @example
 * ```ts
 * queries
 *   .pipe(weakly(this, pipe(debounceTime(300), switchMap((query) => this.search(query)))))
 *   .subscribe((rows) => this.show(rows));
 * ```
 */
export function weakly<T, R = T>(
  owner: object,
  operator?: OperatorFunction<T, R>,
): OperatorFunction<T, R>;
export function weakly<T>(
  owner: object,
  operator: MonoTypeOperatorFunction<T> = identity,
): MonoTypeOperatorFunction<T> {
  checkOwner(owner);
  checkHandler(operator, 'operator');
  // An operator is a function of one argument. A class may well be an owner.
  const isOperator =
    typeof owner === 'function' && owner.length === 1 && !/^class\b/.test(String(owner));
  if (explains && isOperator && operator === identity) suspectOwner(owner, 'weakly');
  return operatorOver(
    new WeakCell<Connect<T, T>>(owner, (source, subscriber) =>
      connect(
        owner,
        operator,
        (weakForms.get(source)?.(owner) ?? source) as Observable<T>,
        subscriber,
      ),
    ),
  );
}

/** Neither the operator nor the observable that it makes holds the owner. */
function operatorOver<T, R>(cell: WeakCell<Connect<T, R>>): OperatorFunction<T, R> {
  return (source) =>
    noteWeakStream(
      new Observable<R>((subscriber) => {
        const start = cell.get();
        if (start) start(source, subscriber);
        else subscriber.complete();
      }),
    );
}

/** A pipeline's side of the link. */
interface Pipeline {
  readonly subscriber: Subscriber<never>;
  /** The operator's subscriber, which can be unsubscribed without ending the real one. */
  work?: Subscription;
}

function connect<T, R>(
  owner: object,
  operator: OperatorFunction<T, R>,
  source: Observable<T>,
  subscriber: Subscriber<R>,
): void {
  const pipeline: Pipeline = { subscriber };
  const link = new WeakSubscription(owner, pipeline);
  if (link.subscription.closed) return subscriber.complete();
  if (operator !== identity) noteInnerSources(link.subscription, subscriber, hasInnerSource);
  noteSource(link.subscription, source);
  const sourceMayPin = mayPinBySource(link.subscription);
  const feeds = open(source, link);
  // This holds the link too, for an operator that is still at work after the source has completed.
  subscriber.add(() => link.subscription.dispose());
  if (subscriber.closed) return;
  // An operator may subscribe to its input late, or many times, as `retry` does.
  const input = new Observable<T>((inner) => {
    weakFeeds.set(inner, sourceMayPin ? subscriber : undefined);
    feed(source, link, feeds, new WeakCell(owner, inner));
  });
  const output = operator(input);
  new Observable<R>((work) => {
    subscriber.add((pipeline.work = work));
    output.subscribe(work);
  }).subscribe({
    next: (value) => subscriber.next(value),
    error: (error) => subscriber.error(error),
    complete: () => subscriber.complete(),
  });
}

/** Sets up the end of a pipeline. Returns what will hold its subscriptions to the source. */
function open(source: object, link: WeakSubscription<Pipeline>): Subscription {
  const feeds = new Subscription();
  const links = linksBySource.get(source) ?? new Set();
  linksBySource.set(source, links.add(link));
  link.onEnd((pipeline) => {
    links.delete(link);
    attempt(() => feeds.unsubscribe());
    if (!pipeline || pipeline.subscriber.closed) return;
    attempt(() => pipeline.work?.unsubscribe());
    // Not before the same release has stopped the pipelines that this one feeds. There a completion
    // would make `debounceTime` flush, and `concatMap` start its next.
    afterRelease(() => pipeline.subscriber.complete());
  });
  return feeds;
}

/** Subscribes the operator's input to the source. */
function feed<T>(
  source: Observable<T>,
  link: WeakSubscription<unknown>,
  feeds: Subscription,
  input: WeakCell<Subscriber<T>>,
): void {
  const reach = (): Subscriber<T> | undefined => (link.get() ? input.get() : undefined);
  // The wrapper gives us the subscription before a source that emits at once has begun.
  new Observable<T>((upstream) => {
    feeds.add(upstream);
    // As a function, because a subscription that is added to another points back at it.
    input.get()?.add(() => upstream.unsubscribe());
    if (!upstream.closed) source.subscribe(upstream);
  }).subscribe({
    next: (value) => reach()?.next(value),
    error: (error) => reach()?.error(error),
    complete: () => reach()?.complete(),
  });
}

/**
 * The subscribers through which `weakly` feeds an operator. One whose source may hold the owner
 * gives the subscriber of its pipeline: to any pipeline around that one, it is an inner source.
 */
const weakFeeds = new WeakMap<Subscription, Subscription | undefined>();

/**
 * Whether a pipeline is waiting on anything but a weak feed, such as a timer or the inner source of
 * a `switchMap`, which then holds the subscriber. RxJS keeps a pipeline as a tree of subscriptions,
 * with a leaf for each thing that it waits on. Should that private list go, the answer is no.
 */
function hasInnerSource(subscription: Subscription | undefined, root = subscription): boolean {
  const finalizers: unknown = subscription && Reflect.get(subscription, '_finalizers');
  if (!subscription || subscription.closed || finalizers === undefined) return false;
  const parts = ((finalizers ?? []) as unknown[]).filter((part) => part instanceof Subscription);
  if (parts.length) return parts.some((part) => hasInnerSource(part, root));
  return !weakFeeds.has(subscription) || (weakFeeds.get(subscription) ?? root) !== root;
}
