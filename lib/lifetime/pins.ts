// To pin an owner is to let something long-lived hold it. A subscription pins its owner when users'
// code on the source's side has captured it. That cannot be seen, so these are the ones that could.
import { hasMethod } from '../support/arguments.js';
import { recordOf, type OwnedSubscription } from './owner-record.js';
import type { Subscription } from './subscription.js';

/** For each subscription that may pin its owner, tests of whether it does so now. */
const possiblePins = new WeakMap<
  Subscription,
  { bySource?: () => boolean; byInnerSource?: () => boolean }
>();
/** weakbind's own streams, which run none of users' closures. */
const harmless = new WeakSet<object>();
/** Those of them that also hold their subscribers only weakly. */
const weakStreams = new WeakSet<object>();

export function notePossiblePin(subscription: Subscription, bySource = always): void {
  possiblePins.set(subscription, { ...possiblePins.get(subscription), bySource });
}

const always = (): boolean => true;
const isCollected = (subject: object | undefined): boolean => !subject;

/** Notes a pipeline, which pins its owner while `test` finds an inner source in `subject`. */
export function noteInnerSources<S extends object>(
  subscription: Subscription,
  subject: S,
  test: (subject: S | undefined) => boolean,
): void {
  possiblePins.set(subscription, { byInnerSource: weakTest(subject, test) });
}

/** A subscription is a root, so its tests hold their subjects weakly, and `test` must capture nothing. */
function weakTest<S extends object>(
  subject: S,
  test: (subject: S | undefined) => boolean,
): () => boolean {
  const ref = new WeakRef(subject);
  return () => test(ref.deref());
}

/**
 * Notes a subscription whose source may have been written in place, beside the owner. A function
 * that outlives the call was not, so the subscription must not hold it.
 */
export function noteSource(subscription: Subscription, source: object): void {
  if (!hasMethod(source, 'subscribe')) notePossiblePin(subscription, weakTest(source, isCollected));
  else if (hasMethod(source, 'pipe') && runsClosures(source)) notePossiblePin(subscription);
}

export function noteHarmless<S extends object>(stream: S): S {
  harmless.add(stream);
  return stream;
}

export function noteWeakStream<S extends object>(stream: S): S {
  weakStreams.add(stream);
  return stream;
}

/** How RxJS links an observable to the one that it was piped from. */
interface Piped {
  source?: Piped;
  operator?: unknown;
}

/** Whether the origin of an RxJS observable may hold closures of the user's. A subject holds none. */
function runsClosures(observable: object): boolean {
  const chain: Piped[] = [];
  for (let next: Piped | undefined = observable; next; next = next.source) chain.push(next);
  if (chain.some((stream) => weakStreams.has(stream))) return false;
  const origin = chain.at(-1)!;
  return chain.some((stream) => stream.operator) || !(harmless.has(origin) || 'next' in origin);
}

export function mayPin(subscription: Subscription): boolean {
  return mayPinBySource(subscription) || hasInnerSourceNow(subscription);
}

export function mayPinBySource(subscription: Subscription): boolean {
  return !!possiblePins.get(subscription)?.bySource?.();
}

export function hasInnerSourceNow(subscription: Subscription): boolean {
  return !!possiblePins.get(subscription)?.byInnerSource?.();
}

/** What could keep an owner alive for ever, newest first. */
export function possiblePinsOf(owner: object): OwnedSubscription[] {
  return recordOf(owner).list().filter(mayPin);
}
