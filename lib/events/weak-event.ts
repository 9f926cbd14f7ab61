import { suspectOwner } from '../lifetime/owner-record.js';
import type { SubscribeOptions, Subscription } from '../lifetime/subscription.js';
import { checkOptions, suspectOptions } from '../support/arguments.js';
import { explains } from '../support/explanations.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { deliver, deliverAsync } from './delivery.js';
import { HandlerList, type EventHooks, type Handler } from './handler-list.js';

/** The listening half of an event. Expose this, and keep the `WeakEvent` private. */
export interface ReadonlyEvent<T = void> {
  /**
   * Calls `handler` at each emit, with `this` set to `owner`, for as long as the owner lives. The
   * handler may be an inline closure, and may capture the owner.
   */
  on<O extends object>(
    owner: O,
    handler: (this: O, value: T) => unknown,
    options?: SubscribeOptions,
  ): Subscription;
  /** Ends the owner's subscriptions to this event: all of them, or each one of `handler`. */
  off(owner: object, handler?: (value: T) => unknown): void;
}

/**
 * An event whose handlers last exactly as long as their owners.
 *
 * @example
 * ```ts
 * const saved = new WeakEvent<string>();
 * saved.on(panel, (name) => panel.show(name)); // nothing to unsubscribe
 * saved.emit('report.pdf');
 * ```
 */
export class WeakEvent<T = void> implements ReadonlyEvent<T> {
  readonly #handlers: HandlerList<T>;

  constructor(hooks?: EventHooks) {
    checkOptions(hooks, { onFirst: 'function', onLast: 'function' }, 'hooks');
    if (explains) suspectOptions(hooks, ['onFirst', 'onLast']);
    this.#handlers = new HandlerList(hooks);
  }

  /** How many subscriptions there are. A collected owner counts until its records are pruned. */
  get size(): number {
    return this.#handlers.size;
  }

  /** {@inheritDoc ReadonlyEvent.on} */
  on<O extends object>(
    owner: O,
    handler: (this: O, value: T) => unknown,
    options?: SubscribeOptions,
  ): Subscription {
    if (explains) suspectOptions(options, ['once', 'signal']);
    return this.#handlers.add(owner, handler as Handler<T>, options);
  }

  /** {@inheritDoc ReadonlyEvent.off} */
  off(owner: object, handler?: (value: T) => unknown): void {
    if (explains) suspectOwner(owner, 'off');
    this.#handlers.remove(owner, handler);
  }

  /**
   * Calls the handlers in subscription order. One that throws or rejects goes to the error handler,
   * and the rest still run.
   */
  emit(value: T): void {
    deliver(this.#handlers.resolve(), value);
  }

  /** Starts every handler, waits for all, and rejects with an `AggregateError` of the failures. */
  emitAsync(value: T): Promise<void> {
    return deliverAsync(this.#handlers.resolve(), value);
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }
}
