import { checkHandler, checkOwner } from '../support/arguments.js';
import { attempt } from '../lifetime/error-handler.js';
import { OwnedSubscription, type OwnerRecord } from '../lifetime/owner-record.js';
import { checkSubscribeOptions } from '../lifetime/signal-watch.js';
import type { SubscribeOptions, Subscription } from '../lifetime/subscription.js';
import type { Recipient } from './delivery.js';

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
  readonly handler: unknown;
  readonly link: HandlerSubscription;
}

/** A list's links, in subscription order. The registry holds it, so it holds the list weakly. */
interface SubscriberSet {
  readonly list: WeakRef<Pick<HandlerList<unknown>, 'forget'>>;
  readonly links: Set<HandlerSubscription>;
}

const collectedLists = new FinalizationRegistry<SubscriberSet>(({ links }) => {
  links.forEach((link) => link.dispose());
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
    this.#subscribers.links.delete(this);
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
  #entries: WeakMap<object, Entry<T>[]> | undefined;
  #subscribers: SubscriberSet | undefined;
  /** `starting` while `onFirst` runs: `onLast` waits for it, even if the list empties meanwhile. */
  #state: 'idle' | 'starting' | 'started' = 'idle';
  /**
   * The live entries, held strongly until the next microtask. `deref()` keeps its result alive for
   * that long anyway, so a burst of emits pays for weakness once and pins nothing more.
   */
  #resolved: Entry<T>[] | undefined;

  /** The lists whose `#resolved` the next microtask drops. */
  static readonly #holding = new Set<{ letGo(): void }>();

  constructor(hooks?: EventHooks) {
    this.#hooks = hooks;
  }

  get size(): number {
    return this.#subscribers?.links.size ?? 0;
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
      this.#subscribers = { list: new WeakRef(this), links: new Set() };
      collectedLists.register(this, this.#subscribers);
    }
    const link = new HandlerSubscription(owner, this.#subscribers, options?.signal);
    if (link.closed) return link;

    const run = options?.once ? closingFirst(handler, link) : handler;
    const entry = { owner, handler, link, run: adapt?.(run, link) ?? (run as Handler<T>) };
    const entries = (this.#entries ??= new WeakMap<object, Entry<T>[]>());
    const siblings = entries.get(owner);
    if (siblings) link.slot = siblings.push(entry) - 1;
    else entries.set(owner, [entry]);
    this.#subscribers.links.add(link);
    this.#resolved = undefined;
    if (this.#state === 'idle') this.#start(link);
    return link;
  }

  /** Closes the owner's subscriptions: all of them, or those of one handler. */
  remove(owner: object, handler?: unknown): void {
    checkOwner(owner);
    if (handler !== undefined) checkHandler(handler);
    for (const entry of this.#entries?.get(owner)?.slice() ?? []) {
      if (!handler || entry.handler === handler) entry.link.dispose();
    }
  }

  /** The live entries, in subscription order. The array never changes; do not keep it. */
  resolve(): readonly Entry<T>[] {
    return this.#resolved ?? this.#resolveAfresh();
  }

  letGo(): void {
    this.#resolved = undefined;
  }

  /** For a link that has closed. */
  forget(link: HandlerSubscription, owner: object | undefined): void {
    const siblings = owner && this.#entries?.get(owner);
    if (siblings) {
      siblings[link.slot]!.run = skip;
      const last = siblings.pop()!;
      if (last.link !== link) siblings[(last.link.slot = link.slot)] = last;
      if (!siblings.length) this.#entries?.delete(owner);
    }
    this.#resolved = undefined;
    this.#stopIfEmpty();
  }

  #start(link: OwnedSubscription): void {
    this.#state = 'starting';
    try {
      this.#hooks?.onFirst?.();
    } catch (error) {
      this.#state = 'idle';
      link.dispose();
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
    const live: Entry<T>[] = [];
    const entries = this.#entries;
    if (!entries) return live;

    const dead: OwnerRecord[] = [];
    for (const link of this.#subscribers!.links) {
      const owner = link.record.owner.deref();
      if (owner) live.push(entries.get(owner)![link.slot]!);
      else dead.push(link.record);
    }
    if (dead.length) {
      // The finalizer may be late, or never come.
      for (const record of dead) record.close();
      return live;
    }

    const holding = HandlerList.#holding;
    if (!holding.size) void Promise.resolve(holding).then(letGoOfAll);
    holding.add(this);
    return (this.#resolved = live);
  }
}

function letGoOfAll(lists: Set<{ letGo(): void }>): void {
  for (const list of lists) list.letGo();
  lists.clear();
}

function skip(): void {}

function closingFirst<T>(handler: Handler<T>, link: OwnedSubscription): Handler<T> {
  return function (...args) {
    link.dispose();
    return handler.apply(this, args);
  };
}
