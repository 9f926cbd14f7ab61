import { isObject } from '../support/arguments.js';
import { recordOf } from './owner-record.js';

/**
 * Lets a source reach something on its owner's side. The value lives while both the owner and this
 * object do, and may point at either.
 */
export class WeakCell<C> {
  readonly #owner: WeakRef<object>;
  readonly #value = new WeakMap<object, C>();

  constructor(owner: object, value: C) {
    this.#owner = recordOf(owner).owner;
    this.#value.set(owner, value);
  }

  /** The value, or `undefined` once the owner is collected or the value dropped. */
  get(): C | undefined {
    const owner = this.#owner.deref();
    return owner && this.#value.get(owner);
  }

  /** Lets go of the value, and returns it. */
  protected drop(owner: object): C | undefined {
    const value = this.#value.get(owner);
    this.#value.delete(owner);
    return value;
  }
}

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
