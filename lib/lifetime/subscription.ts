/// <reference lib="esnext.disposable" preserve="true" />
/// <reference lib="es2021.weakref" preserve="true" />
import { vueSkipKey } from '../support/vue-skip-key.js';

/**
 * A handle that ends a subscription early. It keeps neither the owner nor the source alive, and
 * dropping it changes nothing.
 */
export interface Subscription {
  /** Whether the subscription has ended. */
  readonly closed: boolean;
  /** Ends the subscription now. A second call does nothing. */
  dispose(): void;
  /** `dispose`, under the name that RxJS and Svelte look for. */
  unsubscribe(): void;
  /** `dispose`, for a `using` declaration. */
  [Symbol.dispose](): void;
}

/** Ways for a subscription to end before its owner does. */
export interface SubscribeOptions {
  /** Ends the subscription just before its first delivery. */
  once?: boolean;
  /** Ends the subscription when it aborts. */
  signal?: AbortSignal;
}

/** `Symbol.dispose`, or the key that compiled `using` falls back on where the engine has none. */
export const disposeKey: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

/** Gives `dispose` its two other names. */
export abstract class Handle implements Subscription {
  abstract readonly closed: boolean;
  abstract dispose(): void;

  unsubscribe(): void {
    this.dispose();
  }

  [disposeKey](): void {
    this.dispose();
  }

  get [vueSkipKey](): boolean {
    return true;
  }
}
