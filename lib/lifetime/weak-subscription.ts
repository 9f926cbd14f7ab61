import { OwnedSubscription } from './owner-record.js';
import type { Subscription } from './subscription.js';
import { WeakCell } from './weak-cell.js';

const collected = new FinalizationRegistry<OwnedSubscription>((handle) => handle.dispose());

class WeakSubscriptionHandle extends OwnedSubscription {
  readonly #target: WeakRef<WeakSubscription<unknown>>;

  constructor(owner: object, target: WeakRef<WeakSubscription<unknown>>, signal?: AbortSignal) {
    super(owner, signal);
    this.#target = target;
  }

  protected end(owner: object | undefined): void {
    this.#target.deref()?.end(owner);
  }
}

/**
 * A `WeakCell` that is a subscription too: it is on the owner's record, and has a clean-up.
 *
 * The source must hold this object, and this object holds the clean-up, which is how the clean-up
 * outlives the owner. So make that clean-up, and each callback that the source gets, in a
 * module-level function that never sees the owner or the value. (The build keeps minifiers from
 * moving such a function.) When the source is collected, the
 * object goes with it and leaves the record.
 */
export class WeakSubscription<C> extends WeakCell<C> {
  readonly #handle: OwnedSubscription;
  #cleanUp: ((value: unknown) => void) | undefined;

  constructor(owner: object, value: C, signal?: AbortSignal) {
    super(owner, value);
    this.#handle = new WeakSubscriptionHandle(owner, new WeakRef(this), signal);
    if (this.#handle.closed) this.drop(owner);
    else collected.register(this, this.#handle);
  }

  get subscription(): Subscription {
    return this.#handle;
  }

  /** The value, or `undefined` once closed. Closes the owner's subscriptions if it has been collected. */
  override get(): C | undefined {
    const value = super.get();
    if (value === undefined && !this.#handle.closed) this.#handle.record.close();
    return value;
  }

  /** Sets the clean-up, or runs it now if closed. It gets the value while the owner lives. */
  onEnd(cleanUp: (value: C | undefined) => void): void {
    if (this.#handle.closed) cleanUp(undefined);
    else this.#cleanUp = cleanUp as (value: unknown) => void;
  }

  /** For the handle alone. Everything else calls `subscription.dispose()`. */
  end(owner: object | undefined): void {
    const value = owner && this.drop(owner);
    const cleanUp = this.#cleanUp;
    this.#cleanUp = undefined;
    cleanUp?.(value);
  }
}
