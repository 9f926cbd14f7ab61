import { Observable } from 'rxjs';
import type { ReadonlyEvent } from '../events/weak-event.js';
import { hasMethod, isObject, refuse } from '../support/arguments.js';
import { noteHarmless } from '../lifetime/pins.js';
import type { SubscribeOptions } from '../lifetime/subscription.js';
import { checkMessageType, type MessageType } from '../messaging/message-type.js';
import type { MessageOptions, Messenger } from '../messaging/messenger.js';

/** An owner that never goes, so that each subscriber lives as long as its source: as RxJS expects. */
const immortal = {};

/**
 * The values of an event, as an ordinary observable: the event holds each subscriber until it
 * unsubscribes. Add `weakly` to tie it to an owner.
 *
 * @example
 * ```ts
 * fromWeakEvent(editor.changed).pipe(weakly(this, debounceTime(500))).subscribe(() => this.save());
 * ```
 */
export function fromWeakEvent<T>(event: ReadonlyEvent<T>): Observable<T> {
  if (!hasMethod(event, 'on')) refuse('invalid-source', 'event', 'a WeakEvent', event);
  return noteHarmless(
    new Observable<T>((subscriber) => event.on(immortal, (value) => subscriber.next(value))),
  );
}

/**
 * The messages of a class or a topic, as an ordinary observable: the messenger holds each
 * subscriber until it unsubscribes. Add `weakly` to tie it to an owner.
 *
 * @example
 * ```ts
 * fromMessages(Messenger.default, Saved).pipe(weakly(this)).subscribe(({ id }) => this.load(id));
 * ```
 */
export function fromMessages<M>(
  messenger: Messenger,
  type: MessageType<M>,
  options?: Omit<MessageOptions<NoInfer<M>>, keyof SubscribeOptions>,
): Observable<M> {
  if (!hasMethod(messenger, 'send'))
    refuse('invalid-source', 'messenger', 'a Messenger', messenger);
  checkMessageType(type);
  const messages = new Observable<M>((subscriber) =>
    messenger.on(immortal, type, (message) => subscriber.next(message), options),
  );
  // An option may be a function, or a channel, that holds the subscriber's owner.
  return Object.values(options ?? {}).some(isObject) ? messages : noteHarmless(messages);
}
