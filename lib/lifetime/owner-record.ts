import { checkOwner } from '../support/arguments.js';
import { explains, warn } from '../support/explanations.js';
import { attempt } from './error-handler.js';
import { closeOnAbort } from './signal-watch.js';
import { Handle } from './subscription.js';

// The registry holds each record, and a record holds its subscriptions, so both are GC roots until the owner
// is collected. Neither may reach an owner, a source, a handler or a signal except through a WeakRef.

const records = new WeakMap<object, OwnerRecord>();
const collectedOwners = new FinalizationRegistry<OwnerRecord>((record) => record.close());

/** Owners that own each other can nest deeper than the stack. The outermost closes those past this depth. */
const maxDepth = 250;
const closing = { depth: 0, deferred: [] as { close(): void }[] };

let ownerCount = 0;
let subscriptionCount = 0;

/** All that one owner holds. Made once for each owner, so its subscriptions share one weak reference. */
export class OwnerRecord {
  readonly owner: WeakRef<object>;
  newest: OwnedSubscription | undefined;
  /** A retired owner takes no new subscription. */
  retired = false;

  constructor(owner: object) {
    this.owner = new WeakRef(owner);
    records.set(owner, this);
    collectedOwners.register(owner, this);
  }

  /** The subscriptions that are open now, newest first. */
  list(): OwnedSubscription[] {
    const subscriptions: OwnedSubscription[] = [];
    for (let next = this.newest; next; next = next.older) subscriptions.push(next);
    return subscriptions;
  }

  /** Closes those, or some of them. One that a clean-up opens is left open. */
  close(subscriptions = this.list()): void {
    if (closing.depth >= maxDepth) return void closing.deferred.push(this);
    closing.depth++;
    try {
      for (const subscription of subscriptions) subscription.dispose();
      while (closing.depth === 1 && closing.deferred.length) closing.deferred.pop()!.close();
    } finally {
      closing.depth--;
    }
  }
}

/** Runs `next` once the release under way has closed all that it will, last come first. With none, now. */
export function afterRelease(next: () => void): void {
  if (closing.depth) closing.deferred.push({ close: () => attempt(next) });
  else next();
}

export function recordOf(owner: object): OwnerRecord {
  return records.get(owner) ?? new OwnerRecord(owner);
}

/** The record of one subscription, and the handle that users get for it. */
export abstract class OwnedSubscription extends Handle {
  readonly record: OwnerRecord;
  closed = true;
  older: OwnedSubscription | undefined;
  #newer: OwnedSubscription | undefined;
  #leaveSignal: (() => void) | undefined;

  /** The subscription starts closed when the owner is retired or the signal has aborted. */
  constructor(owner: object, signal?: AbortSignal) {
    super();
    const record = (this.record = recordOf(owner));
    if (record.retired || signal?.aborted) return;
    if (signal) this.#leaveSignal = closeOnAbort(signal, this);
    this.closed = false;
    this.older = record.newest;
    if (this.older) this.older.#newer = this;
    else ownerCount++;
    record.newest = this;
    subscriptionCount++;
  }

  dispose(): void {
    if (this.closed) return;
    this.closed = true;
    const { record, older } = this;
    const newer = this.#newer;
    if (older) older.#newer = newer;
    if (newer) newer.older = older;
    else record.newest = older;
    this.older = this.#newer = undefined;
    if (!record.newest) ownerCount--;
    subscriptionCount--;
    this.#leaveSignal?.();
    attempt(() => this.end(record.owner.deref()));
  }

  /** Undoes the subscription, once. `owner` is `undefined` when it has been collected. */
  protected abstract end(owner: object | undefined): unknown;
}

/**
 * Ends all that an owner holds, now and newest first: its subscriptions, its disposables and the
 * runs of its commands. A clean-up that fails is reported and the rest still run. The owner can
 * subscribe again.
 *
 * @example
 * ```ts
 * listen(panel, window, 'resize', () => panel.layOut());
 * release(panel); // no more calls
 * ```
 */
export function release(owner: object): void {
  checkOwner(owner);
  if (explains && owner instanceof Handle && !owner.closed) {
    warn(
      'release takes an owner, and was given a subscription, which stays open. Call its dispose().',
    );
  }
  releaseAll(owner);
}

/** `release`, for an owner that needs no check. */
export function releaseAll(owner: object): void {
  records.get(owner)?.close();
}

/** Warns of a function that owns nothing, in the place of an owner. */
export function suspectOwner(owner: unknown, call: string): void {
  if (typeof owner !== 'function' || records.has(owner)) return;
  warn(`${call} was given a function as its owner. Pass the owner first, usually \`this\`.`);
}

/** Releases an owner for good: what it subscribes to later comes back closed. */
export function retire(owner: object): void {
  const record = recordOf(owner);
  record.retired = true;
  record.close();
}

export function isRetired(owner: object): boolean {
  return !!records.get(owner)?.retired;
}

/** The records that weakbind holds now. */
export interface Diagnostics {
  /** Owners that hold anything. */
  owners: number;
  /** What they hold: subscriptions, disposables, activations and runs. */
  subscriptions: number;
}

/**
 * Counts the records held now. Compare it before and after a leak test. Reading it touches no
 * owner, so it is safe to poll.
 */
export function diagnostics(): Diagnostics {
  return { owners: ownerCount, subscriptions: subscriptionCount };
}
