import { deliver, deliverAsync, type Recipient } from '../events/delivery.js';
import type { Handler } from '../events/handler-list.js';
import { recordOf, suspectOwner } from '../lifetime/owner-record.js';
import type { SubscribeOptions, Subscription } from '../lifetime/subscription.js';
import { checkOptions, checkOwner, refuse, suspectOptions } from '../support/arguments.js';
import { explains } from '../support/explanations.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { allAnswers, firstAnswer, toAnswerer, type Answerer } from './answers.js';
import { Channels } from './channels.js';
import { createRegistration, type Registration } from './handles.js';
import type { MessageOptions, SendOptions } from './message-options.js';
import {
  hintFor,
  keyOfQuery,
  keyOfType,
  Token,
  type MessageType,
  type Query,
  type Topic,
} from './message-type.js';
import { scheduled, schedulerOf, type Schedule, type Scheduler } from './schedule.js';

export type { MessageOptions, SendOptions };

type Recipients = readonly Recipient<unknown>[];

const shared: { messenger?: Messenger } = {};

/**
 * Lets view models talk without knowing each other. Each handler lasts as long as its owner.
 *
 * @example
 * ```ts
 * Messenger.default.on(this, Saved, (message) => this.refresh(message.id));
 * Messenger.default.send(new Saved(7));
 * ```
 */
export class Messenger {
  readonly #scheduler: Scheduler | undefined;
  /** By topic, query or prototype. Weak, because a class can reach an owner. */
  readonly #types = new WeakMap<object, Channels>();
  /** An open subscription is a GC root, so this must not reach its type. */
  readonly #channelsBySubscription = new WeakMap<Subscription, Channels>();
  readonly #registrations = new WeakMap<object, Registration>();

  /** The messenger that the whole app shares. */
  static get default(): Messenger {
    return (shared.messenger ??= new Messenger());
  }

  constructor(options?: { schedule?: Schedule }) {
    checkOptions(options, {});
    this.#scheduler = schedulerOf(options?.schedule ?? 'sync');
  }

  /**
   * Calls `handler` with each message of a topic, or of a class and its subclasses, for as long as
   * `owner` lives.
   */
  on<O extends object, M>(
    owner: O,
    type: MessageType<M>,
    handler: (this: O, message: NoInfer<M>) => unknown,
    options?: MessageOptions<NoInfer<M>>,
  ): Subscription {
    checkOptions(options, { filter: 'function' });
    if (explains) suspectOptions(options, ['channel', 'filter', 'schedule', 'once', 'signal']);
    const scheduler = options?.schedule == null ? this.#scheduler : schedulerOf(options.schedule);
    const filter = options?.filter;
    const channels = this.#channelsOf(keyOfType(type));
    const list = channels.open(options?.channel);
    const subscription = list.add(owner, handler as Handler<M>, options, (run, handle) => {
      const now = run as Handler<unknown>;
      const next = scheduler ? scheduled(now, scheduler, handle, list) : now;
      return filter
        ? (message) => filter.call(owner, message as M) && next.call(owner, message)
        : next;
    });
    this.#channelsBySubscription.set(subscription, channels);
    return subscription;
  }

  /** Ends all the owner's subscriptions to this messenger. */
  off(owner: object): void;
  /** Ends the owner's subscriptions to one class, topic or query, on every channel. */
  off<M, Q, A>(owner: object, type: MessageType<M> | Query<Q, A>): void;
  off(owner: object, ...given: unknown[]): void {
    checkOwner(owner);
    // A type that is `undefined` by mistake must not end everything.
    const [type] = given;
    const only = given.length
      ? this.#channelsOf(type instanceof Token ? type : keyOfType(type))
      : undefined;
    if (explains && !only) suspectOwner(owner, 'off');
    if (only?.hasOnlyDefault) return only.get(undefined)?.remove(owner);
    if (!only) this.#registrations.get(owner)?.subscription.dispose();
    let subscription = recordOf(owner).newest;
    while (subscription) {
      const { older } = subscription;
      const channels = this.#channelsBySubscription.get(subscription);
      if (channels && (!only || channels === only)) subscription.dispose();
      subscription = older;
    }
  }

  /** Subscribes each `@handles` method of `owner`. A method that is subscribed already stays so, once. */
  register(owner: object): Subscription {
    checkOwner(owner);
    let registration = this.#registrations.get(owner);
    if (!registration?.get()) {
      registration = createRegistration(this, owner);
      this.#registrations.set(owner, registration);
    }
    registration.get()?.();
    return registration.subscription;
  }

  /** Sends a topic that has no payload. */
  send(topic: Topic): void;
  /** Sends a payload to the handlers of a topic. One that fails is reported, and the rest still run. */
  send<T>(topic: Topic<T>, payload: NoInfer<T>, options?: SendOptions): void;
  /** Sends an instance to the handlers of its class, then to those of each base class. */
  send<M extends object & { '~types'?: never }>(message: M, options?: SendOptions): void;
  send(first: unknown, second?: unknown, third?: unknown): void {
    this.#send(deliver, first, second, third);
  }

  /** Sends a topic that has no payload, and waits for its handlers. */
  sendAsync(topic: Topic): Promise<void>;
  /** `send`, which waits for every handler and rejects with an `AggregateError` of the failures. */
  sendAsync<T>(topic: Topic<T>, payload: NoInfer<T>, options?: SendOptions): Promise<void>;
  /** Sends an instance, and waits for its handlers. */
  sendAsync<M extends object & { '~types'?: never }>(
    message: M,
    options?: SendOptions,
  ): Promise<void>;
  sendAsync(first: unknown, second?: unknown, third?: unknown): Promise<void> {
    return this.#send(deliverAsync, first, second, third);
  }

  /** Answers a query for as long as `owner` lives. To pass, return `undefined`. */
  answer<O extends object, Q, A>(
    owner: O,
    query: Query<Q, A>,
    handler: (
      this: O,
      question: NoInfer<Q>,
    ) => NoInfer<A> | undefined | PromiseLike<NoInfer<A> | undefined>,
    options?: SubscribeOptions,
  ): Subscription {
    if (explains) suspectOptions(options, ['once', 'signal']);
    const channels = this.#channelsOf(keyOfQuery(query));
    const subscription = channels.open(undefined).add(owner, handler as Handler<Q>, options);
    this.#channelsBySubscription.set(subscription, channels);
    return subscription;
  }

  /** Asks a query that has no question. */
  ask<A>(query: Query<void, A>): Promise<A>;
  /**
   * Asks one answerer at a time, newest first, until one gives something other than `undefined`.
   * One that fails is reported and passes. Rejects when nobody answers.
   */
  ask<Q, A>(query: Query<Q, A>, question: NoInfer<Q>): Promise<A>;
  ask(query: { name: string }, question?: unknown): Promise<unknown> {
    return firstAnswer(this.#answerers(query), question, query.name);
  }

  /** Asks every answerer a query that has no question. */
  askAll<A>(query: Query<void, A>): Promise<A[]>;
  /** Asks every answerer at once. Gives the answers, if any, in subscription order. */
  askAll<Q, A>(query: Query<Q, A>, question: NoInfer<Q>): Promise<A[]>;
  askAll(query: object, question?: unknown): Promise<unknown[]> {
    return allAnswers(this.#answerers(query), question);
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  #send<R>(
    dispatch: (recipients: Recipients, message: unknown) => R,
    first: unknown,
    second: unknown,
    third: unknown,
  ): R {
    const isTopic = first instanceof Token;
    if (!first || typeof first !== 'object') {
      refuse('invalid-message', 'message', 'an instance or a topic', first, hintFor(first));
    }
    const options = (isTopic ? third : second) as SendOptions | undefined;
    if (options !== undefined) checkOptions(options, {});
    if (explains) suspectOptions(options, ['channel']);
    if (isTopic) return dispatch(this.#recipients(keyOfType(first), options?.channel), second);

    // Gathered before any runs, so that a handler added to a base class waits for the next message.
    let recipients: Recipients = [];
    for (let key = Reflect.getPrototypeOf(first); key; key = Reflect.getPrototypeOf(key)) {
      const more = this.#recipients(key, options?.channel);
      if (more.length) recipients = recipients.length ? recipients.concat(more) : more;
    }
    return dispatch(recipients, first);
  }

  #recipients(key: object, channel?: unknown): Recipients {
    return this.#types.get(key)?.get(channel)?.resolve() ?? [];
  }

  #answerers(query: unknown): Answerer[] {
    return this.#recipients(keyOfQuery(query)).map(toAnswerer);
  }

  #channelsOf(key: object): Channels {
    let channels = this.#types.get(key);
    if (!channels) {
      channels = new Channels();
      this.#types.set(key, channels);
    }
    return channels;
  }
}
