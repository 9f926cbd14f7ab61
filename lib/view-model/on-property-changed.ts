import { isObservableObject, observe, runInAction, type IObjectDidChange } from 'mobx';
import { subscribeWeakly } from '../events/subscribe-weakly.js';
import { refuse } from '../support/arguments.js';
import type { SubscribeOptions, Subscription } from '../lifetime/subscription.js';

/** A change to one property of `M`. Testing `name` narrows the values. */
export type PropertyChange<M> = {
  [K in keyof M]-?: { name: K; newValue: M[K]; oldValue: M[K] };
}[keyof M];

/**
 * Calls `handler` at each write that changes an observable property of `model`, for as long as
 * `owner` lives. It is called at once, inside the action that wrote, and not for computed
 * properties. To follow a value once an action has ended, use `weakReaction`.
 *
 * @example
 * ```ts
 * onPropertyChanged(this, employee, ({ name }) => this.edited.add(name));
 * ```
 */
export function onPropertyChanged<O extends object, M extends object>(
  owner: O,
  model: M,
  handler: (this: O, change: PropertyChange<M>) => unknown,
  options?: SubscribeOptions,
): Subscription {
  if (!isObservableObject(model)) {
    const remedy = 'Call makeViewModel or makeObservable on it first.';
    refuse('invalid-source', 'model', 'a MobX-observable object', model, remedy);
  }
  return subscribeWeakly(owner, { subscribe: propertyChangesOf(model) }, handler, options);
}

// The model holds the closures made here, so this function must never see the owner.
export function propertyChangesOf<M extends object>(
  model: M,
): (next: (change: PropertyChange<M>) => void) => () => void {
  return (next) =>
    observe(model, (change: IObjectDidChange) => {
      const { name, newValue, oldValue } = change as Record<string, unknown>;
      runInAction(() => next({ name, newValue, oldValue } as PropertyChange<M>));
    });
}
