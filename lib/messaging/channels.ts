import { HandlerList } from '../events/handler-list.js';
import { isObject } from '../support/arguments.js';

type Table = Pick<Map<unknown, HandlerList<unknown>>, 'get' | 'delete'> & {
  set(channel: unknown, list: HandlerList<unknown>): unknown;
};

/** The handlers of one message type, by channel. A channel has a list only while it has handlers. */
export class Channels {
  readonly #byValue: Table = new Map();
  /** Weak, because an object that names a channel may be an owner, or reach one. */
  readonly #byObject: Table = new WeakMap();

  /** Whether no channel but the default has ever had a handler. */
  hasOnlyDefault = true;

  get(channel: unknown): HandlerList<unknown> | undefined {
    return this.#tableFor(channel).get(channel);
  }

  /** The channel's list, or a new one that joins the table once it has a handler. */
  open(channel: unknown): HandlerList<unknown> {
    this.hasOnlyDefault &&= channel === undefined;
    const table = this.#tableFor(channel);
    const list: HandlerList<unknown> =
      table.get(channel) ??
      new HandlerList({
        onFirst: () => table.set(channel, list),
        onLast: () => table.delete(channel),
      });
    return list;
  }

  #tableFor(channel: unknown): Table {
    return isObject(channel) ? this.#byObject : this.#byValue;
  }
}
