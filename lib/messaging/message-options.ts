import type { SubscribeOptions } from '../lifetime/subscription.js';
import type { Schedule } from './schedule.js';

/** Options of `Messenger.send`. */
export interface SendOptions {
  /** Any value, compared as a `Map` key is. The default channel, `undefined`, is one of its own. */
  channel?: unknown;
}

/** Options of `Messenger.on`. */
export interface MessageOptions<M> extends SubscribeOptions, SendOptions {
  /** Asked at each send. A message that it turns down does not use up `once`. */
  filter?: (message: M) => boolean;
  /** Overrides the messenger's schedule. */
  schedule?: Schedule;
}
