import { attempt, reportRejection } from '../lifetime/error-handler.js';
import { OwnedSubscription, type OwnerRecord } from '../lifetime/owner-record.js';
import { checkSubscribeOptions } from '../lifetime/signal-watch.js';
import type { SubscribeOptions, Subscription } from '../lifetime/subscription.js';
import { checkHandler, checkOwner } from '../support/arguments.js';
import type { Recipient } from './delivery.js';
import { WeakCache } from './weak-cache.js';

export type Handler<T> = (this: object, value: T) => unknown;

/** Told when a source gains its first handler and loses its last. */
export interface EventHooks {
  /** Start what feeds the event. If it throws, the subscription is undone and the caller gets the error. */
  onFirst?(): void;
  /** Stop what feeds the event. It runs after the last owner is collected, too. */
  onLast?(): void;
}

export interface Entry<T> extends Recipient<T> {
  /** What `remove` matches. `run` may wrap it. */
  handler: unknown;
  readonly subscription: HandlerSubscription;
}

/** One owner's entries in a list. The index is made at the first `remove` of one handler. */
type Siblings<T> = Entry<T>[] & { byHandler?: Map<unknown, Set<Entry<T>>> };

/** A list's subscriptions, in subscription order. The registry holds it, so it holds the list weakly. */
interface SubscriberSet {
  readonly list: WeakRef<Pick<HandlerList<unknown>, 'forget'>>;
  readonly subscriptions: Set<HandlerSubscription>;
}

const collectedLists = new FinalizationRegistry<SubscriberSet>(({ subscriptions }) => {
  subscriptions.forEach((subscription) => subscription.dispose());
});

class HandlerSubscription extends OwnedSubscription {
  readonly #subscribers: SubscriberSet;
  /** Where its entry stands among its owner's entries in the list. */
  slot = 0;

  constructor(owner: object, subscribers: SubscriberSet, signal?: AbortSignal) {
    super(owner, signal);
    this.#subscribers = subscribers;
  }

  protected end(owner: object | undefined): void {
    this.#subscribers.subscriptions.delete(this);
    this.#subscribers.list.deref()?.forget(this, owner);
  }
}

/**
 * The handlers of one source: the core of every event. The source holds the list.
 *
 * Entries sit in a WeakMap that the list holds and the owner keys. So a handler lives while both
 * do, may capture both, and keeps neither alive.
 */
export class HandlerList<T> {
  readonly #hooks: EventHooks | undefined;
  #entries: WeakMap<object, Siblings<T>> | undefined;
  #subscribers: SubscriberSet | undefined;
  /** `starting` while `onFirst` runs: `onLast` waits for it, even if the list empties meanwhile. */
  #state: 'idle' | 'starting' | 'started' = 'idle';
  /**
   * The live entries in order, so that an emit needs one `deref()` and not one for each owner.
   * Reading it marks the same owners as building it does, so only an emit may read it.
   */
  readonly #resolved = new WeakCache<readonly Entry<T>[]>();

  constructor(hooks?: EventHooks) {
    this.#hooks = hooks;
  }

  get size(): number {
    return this.#subscribers?.subscriptions.size ?? 0;
  }

  /** `adapt` puts a function of its own in front of the handler and its `once`. */
  add(
    owner: object,
    handler: Handler<never>,
    options?: SubscribeOptions,
    adapt?: (run: Handler<never>, subscription: Subscription) => Handler<T>,
  ): Subscription {
    checkOwner(owner);
    checkHandler(handler, 'handler', owner);
    checkSubscribeOptions(options);
    if (!this.#subscribers) {
      this.#subscribers = { list: new WeakRef(this), subscriptions: new Set() };
      collectedLists.register(this, this.#subscribers);
    }
    const subscription = new HandlerSubscription(owner, this.#subscribers, options?.signal);
    if (subscription.closed) return subscription;

    const run = options?.once ? closingFirst(handler, subscription) : handler;
    const entry = {
      owner,
      handler,
      subscription,
      run: adapt?.(run, subscription) ?? (run as Handler<T>),
    };
    this.#entries ??= new WeakMap();
    const siblings = this.#entries.get(owner);
    if (siblings) subscription.slot = siblings.push(entry) - 1;
    else this.#entries.set(owner, [entry]);
    if (siblings) addTo(siblings.byHandler, entry);
    this.#subscribers.subscriptions.add(subscription);
    this.#resolved.invalidate();
    if (this.#state === 'idle') this.#start(subscription);
    return subscription;
  }

  /** Closes the owner's subscriptions: all of them, or those of one handler. */
  remove(owner: object, handler?: unknown): void {
    checkOwner(owner);
    if (handler !== undefined) checkHandler(handler);
    const siblings = this.#entries?.get(owner) ?? [];
    const entries = handler ? entriesByHandler(siblings).get(handler) : siblings;
    for (const entry of [...(entries ?? [])]) entry.subscription.dispose();
  }

  clear(): void {
    this.#subscribers?.subscriptions.forEach((subscription) => subscription.dispose());
  }

  /** The live entries, in subscription order. The array never changes; do not keep it. */
  resolve(): readonly Entry<T>[] {
    return this.#resolved.get() ?? this.#resolveAfresh();
  }

  /** For a subscription that has closed. */
  forget(subscription: HandlerSubscription, owner: object | undefined): void {
    const siblings = owner && this.#entries?.get(owner);
    if (siblings) {
      const entry = siblings[subscription.slot]!;
      const alike = siblings.byHandler?.get(entry.handler);
      if (alike?.delete(entry) && !alike.size) siblings.byHandler!.delete(entry.handler);
      blank(entry);
      const last = siblings.pop()!;
      if (last.subscription !== subscription) {
        last.subscription.slot = subscription.slot;
        siblings[subscription.slot] = last;
      }
      if (!siblings.length) this.#entries?.delete(owner);
    }
    this.#resolved.invalidate();
    this.#stopIfEmpty();
  }

  #start(subscription: OwnedSubscription): void {
    this.#state = 'starting';
    try {
      reportRejection(this.#hooks?.onFirst?.());
    } catch (error) {
      this.#state = 'idle';
      subscription.dispose();
      throw error;
    }
    this.#state = 'started';
    this.#stopIfEmpty();
  }

  #stopIfEmpty(): void {
    if (this.size || this.#state !== 'started') return;
    this.#state = 'idle';
    attempt(() => this.#hooks?.onLast?.());
  }

  #resolveAfresh(): readonly Entry<T>[] {
    const entries = this.#entries;
    if (!entries || !this.size) return [];

    // The last array kept its owners alive, and lacks only those that have subscribed since.
    const live = this.#resolved.take()?.filter(isOpen) ?? [];
    const dead: OwnerRecord[] = [];
    let position = 0;
    for (const subscription of this.#subscribers!.subscriptions) {
      position++;
      if (position <= live.length) continue;
      const owner = subscription.record.owner.deref();
      if (owner) live.push(entries.get(owner)![subscription.slot]!);
      else dead.push(subscription.record);
    }
    if (dead.length) {
      // The finalizer may be late, or never come.
      for (const record of dead) record.close();
      return live;
    }

    this.#resolved.set(live);
    return live;
  }
}

function entriesByHandler<T>(siblings: Siblings<T>): Map<unknown, Set<Entry<T>>> {
  if (!siblings.byHandler) {
    siblings.byHandler = new Map();
    for (const entry of siblings) addTo(siblings.byHandler, entry);
  }
  return siblings.byHandler;
}

function addTo<T>(index: Siblings<T>['byHandler'], entry: Entry<T>): void {
  index?.set(entry.handler, (index.get(entry.handler) ?? new Set<Entry<T>>()).add(entry));
}

function isOpen<T>(entry: Entry<T>): boolean {
  return !entry.subscription.closed;
}

/** An emit under way, or an outdated array, may still have the entry. It must call and hold nothing. */
function blank<T>(entry: Entry<T>): void {
  entry.owner = skip;
  entry.handler = skip;
  entry.run = skip;
}

function skip(): void {}

function closingFirst<T>(handler: Handler<T>, subscription: OwnedSubscription): Handler<T> {
  return function (...args) {
    subscription.dispose();
    return handler.apply(this, args);
  };
}
