/**
 * Owners, weak events and the messenger. This entry has no dependency.
 *
 * @packageDocumentation
 */
export { setErrorHandler } from './lifetime/error-handler.js';
export { diagnostics, release, type Diagnostics } from './lifetime/owner-record.js';
export { own } from './lifetime/own.js';
export type { SubscribeOptions, Subscription } from './lifetime/subscription.js';
export { WeakbindError, type ErrorCode } from './support/weakbind-error.js';

export type { EventHooks } from './events/handler-list.js';
export { listen, type Emitter, type ListenOptions } from './events/listen.js';
export { subscribeWeakly, type Subscribable } from './events/subscribe-weakly.js';
export { WeakEvent, type ReadonlyEvent } from './events/weak-event.js';

export { handles } from './messaging/handles.js';
export { defineQuery, defineTopic } from './messaging/message-type.js';
export type { MessageType, Query, Topic } from './messaging/message-type.js';
export { Messenger, type MessageOptions, type SendOptions } from './messaging/messenger.js';
export type { Schedule } from './messaging/schedule.js';
