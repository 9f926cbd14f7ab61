import { isObservable, isObservableObject } from 'mobx';
import { subscribeWeakly } from '../events/subscribe-weakly.js';
import type { Subscription } from '../lifetime/subscription.js';
import { afterReactions } from '../mobx/after-reactions.js';
import { isDraftValue } from '../model/originals.js';
import { isObject } from '../support/arguments.js';
import { propertyChangesOf } from '../view-model/on-property-changed.js';

/**
 * Listens to the objects of a model that have edits, or lead to some. Whether an edit stands depends
 * on what the model has been, and must not depend on whether anybody read the draft at that time.
 */
export class ModelWatch {
  readonly #onChange: () => void;
  readonly #concerns: (object: object, key: unknown) => boolean;
  readonly #subscriptions = new Map<object, Subscription>();
  #isDue = false;

  /** @param onChange - Called in an action, once for all that the model's action has changed. */
  constructor(concerns: (object: object, key: unknown) => boolean, onChange: () => void) {
    this.#concerns = concerns;
    this.#onChange = onChange;
  }

  add(object: unknown): void {
    if (
      !isObject(object) ||
      this.#subscriptions.has(object) ||
      isDraftValue(object) ||
      !isObservable(object)
    )
      return;
    const subscription = subscribeWeakly(
      this,
      { subscribe: propertyChangesOf(object as Record<string, unknown>) },
      ({ name }) => {
        if (!isObservableObject(object) || this.#concerns(object, name)) this.noteChange();
      },
    );
    this.#subscriptions.set(object, subscription);
  }

  /** Also for a change that was found by reading, in an object that cannot be listened to. */
  noteChange(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    afterReactions(() => {
      this.#isDue = false;
      this.#onChange();
    });
  }

  clear(): void {
    for (const subscription of this.#subscriptions.values()) subscription.dispose();
    this.#subscriptions.clear();
  }
}
