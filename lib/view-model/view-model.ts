import { observable, runInAction } from 'mobx';
import { attempt } from '../lifetime/error-handler.js';
import { retire } from '../lifetime/owner-record.js';
import { disown, hold } from '../lifetime/own.js';
import { abort } from '../lifetime/signal-watch.js';
import { disposeKey, type Subscription } from '../lifetime/subscription.js';
import { isObject } from '../support/arguments.js';
import { vueSkipKey } from '../support/vue-skip-key.js';

/** On the prototype of `ViewModel`. Unlike `instanceof`, to look for it does not put the class in a bundle. */
const brand = /* @__PURE__ */ Symbol('ViewModel');

export function isViewModel(value: unknown): value is ViewModel {
  return isObject(value) && brand in value;
}

export function isViewModelPrototype(prototype: object): boolean {
  return Object.hasOwn(prototype, brand);
}

/**
 * An optional base class that gives a view model a life: active while a view shows it, and disposed
 * at the end. Any MobX-observable object is a view model without it. Call `makeViewModel(this)` in
 * the constructor: `makeAutoObservable` refuses subclasses.
 *
 * @example
 * ```ts
 * class Ticker extends ViewModel {
 *   protected override onActivate(scope: object) {
 *     const timer = setInterval(() => this.refresh(), 1000);
 *     own(scope, () => clearInterval(timer));
 *   }
 * }
 * ```
 */
export class ViewModel {
  readonly #disposed = observable.box(false);
  readonly #active = observable.box(false);
  #activations = 0;
  /** The owner of what `onActivate` started. */
  #scope: object | undefined;
  #controller: AbortController | undefined;

  /** Whether `dispose` has been called. Observable. */
  get disposed(): boolean {
    return this.#disposed.get();
  }

  /** Whether any activation is open. Observable. */
  get active(): boolean {
    return this.#active.get();
  }

  /** Aborts at `dispose`. Pass it to work that should not outlive the view model. */
  get signal(): AbortSignal {
    const controller = (this.#controller ??= new AbortController());
    if (runInAction(() => this.disposed)) abort(controller);
    return controller.signal;
  }

  /**
   * Opens an activation. The view model is active until all of them are disposed, or it is
   * released. `mount` and the framework adapters call this for you.
   */
  activate(): Subscription {
    return runInAction(() => {
      this.#activations++;
      const activation = hold(this, () => this.#deactivate());
      if (!activation.closed && !this.#scope) {
        const scope = (this.#scope = {});
        this.#active.set(true);
        attempt(() => this.onActivate(scope));
      }
      return activation;
    });
  }

  /**
   * Runs, in an action, each time the view model becomes active.
   *
   * @param scope - An owner that is released for good at the last deactivation. Give it the timers,
   * the sockets and the subscriptions to sources that fire often.
   */
  protected onActivate(scope: object): void;
  protected onActivate(): void {}

  /** Runs once, in an action, after the view model has been released. */
  protected onDispose(): void {}

  /**
   * Releases the view model for good: what it subscribes to later comes back closed, and its
   * commands cannot execute.
   */
  dispose(): void {
    runInAction(() => {
      if (this.disposed) return;
      this.#disposed.set(true);
      if (this.#controller) abort(this.#controller);
      disown(this);
      retire(this);
      attempt(() => this.onDispose());
    });
  }

  /** `dispose`, for a `using` declaration. */
  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal The same, where the engine has no `Symbol.dispose`. */
  [disposeKey as symbol](): void {
    this.dispose();
  }

  /** @internal */
  get [brand](): boolean {
    return true;
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  #deactivate(): void {
    const scope = this.#scope;
    if (--this.#activations || !scope) return;
    this.#scope = undefined;
    runInAction(() => {
      this.#active.set(false);
      retire(scope);
    });
  }
}
