import type { SubscribeOptions, Subscription } from '../lifetime/subscription.js';
import { checkOptions, hasMethod, refuse, suspectOptions } from '../support/arguments.js';
import { explains } from '../support/explanations.js';
import { deliver } from './delivery.js';
import type { ArgumentsOf, EventNameOf, EventOf } from './event-types.js';
import { HandlerList, type Handler } from './handler-list.js';

/** Options of `listen`. `capture` and `passive` mean what they do to `addEventListener`. */
export interface ListenOptions extends SubscribeOptions {
  capture?: boolean;
  passive?: boolean;
}

/** A source in the style of Node's `EventEmitter`. */
export interface Emitter {
  on(type: never, listener: never): unknown;
  off(type: never, listener: never): unknown;
}

type Type = string | symbol;
type Lists = Map<Type, HandlerList<unknown[]>>;

/** Each source's lists, one for each real listener that is on it now. */
const listsBySource = new WeakMap<object, Lists>();

/**
 * Listens to an `EventTarget` for as long as `owner` lives.
 *
 * All owners share one real listener for each type and option set, which comes off when the last
 * of them goes. So `stopImmediatePropagation` does not act between owners.
 *
 * @example
 * ```ts
 * listen(this, window, 'keydown', (event) => this.press(event.key));
 * ```
 */
export function listen<O extends object, S extends EventTarget, K extends EventNameOf<S> & string>(
  owner: O,
  source: S,
  type: K,
  handler: (this: O, event: EventOf<S, K>) => unknown,
  options?: ListenOptions,
): Subscription;
/**
 * Listens to anything with `on` and `off` for as long as `owner` lives, passing on all arguments.
 * They are inferred where the emitter's type tells them; otherwise annotate the handler.
 */
export function listen<
  O extends object,
  S extends Emitter,
  K extends string | symbol,
  A extends unknown[] = ArgumentsOf<S, K>,
>(
  owner: O,
  source: S,
  type: K,
  handler: (this: O, ...args: A) => unknown,
  options?: SubscribeOptions,
): Subscription;
export function listen(
  owner: object,
  source: object,
  type: Type,
  handler: Handler<never>,
  options?: ListenOptions,
): Subscription {
  const isTarget =
    hasMethod(source, 'addEventListener') && hasMethod(source, 'removeEventListener');
  if (!isTarget && !(hasMethod(source, 'on') && hasMethod(source, 'off'))) {
    const remedy = 'Pass the owner first, then the source.';
    refuse('invalid-source', 'source', 'an EventTarget, or have on and off', source, remedy);
  }
  if (typeof type !== 'string' && (isTarget || typeof type !== 'symbol')) {
    refuse('invalid-argument', 'type', 'an event name', type);
  }
  checkOptions(options, { capture: 'boolean', passive: 'boolean' });
  if (explains) suspectOptions(options, ['once', 'signal', 'capture', 'passive']);
  // An absent `passive` is not `false`: browsers choose by the target and the type.
  const native = isTarget ? { capture: !!options?.capture, passive: options?.passive } : undefined;
  return listFor(source, type, native).add(owner, handler, options, spreading);
}

function listFor(
  source: object,
  type: Type,
  native: AddEventListenerOptions | undefined,
): HandlerList<unknown[]> {
  const key = native ? `${native.capture} ${native.passive} ${type as string}` : type;
  const lists: Lists = listsBySource.get(source) ?? new Map<Type, never>();
  listsBySource.set(source, lists);
  const existing = lists.get(key);
  if (existing) return existing;

  const target = source as EventTarget;
  const emitter = source as Record<'on' | 'off', (type: Type, listener: unknown) => void>;
  const forward = (...args: unknown[]): void => deliver(list.resolve(), args);
  const list = new HandlerList<unknown[]>({
    onFirst() {
      lists.set(key, list);
      try {
        if (native) target.addEventListener(type as string, forward, native);
        else emitter.on(type, forward);
      } catch (error) {
        lists.delete(key);
        throw error;
      }
    },
    onLast() {
      lists.delete(key);
      // A test runner takes jsdom's methods off `window` when its file ends.
      if (native) target.removeEventListener?.(type as string, forward, native);
      else emitter.off(type, forward);
    },
  });
  return list;
}

function spreading(run: Handler<never>): Handler<unknown[]> {
  return function (args) {
    return Reflect.apply(run, this, args) as unknown;
  };
}
