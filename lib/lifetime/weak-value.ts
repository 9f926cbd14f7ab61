import { isObject } from '../support/arguments.js';

/** A weak reference to any value. A primitive is never collected. */
export class WeakValue<T> {
  readonly #held: WeakRef<T & object> | { value: T };

  constructor(value: T) {
    this.#held = isObject(value) ? new WeakRef(value) : { value };
  }

  /** The value in a box, since it may be `undefined`. No box once it has been collected. */
  find(): { value: T } | undefined {
    if ('value' in this.#held) return this.#held;
    const value = this.#held.deref();
    return value && { value };
  }
}
