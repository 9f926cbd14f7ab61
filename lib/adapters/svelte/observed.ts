import { untrack } from 'svelte';
import { createSubscriber } from 'svelte/reactivity';
import { unwrap } from '../../mobx/change-counter.js';
import { checkHandler } from '../../support/arguments.js';
import { Observation, peek } from '../observation.js';

/**
 * Makes `read` reactive. A template, an effect or a `$derived` that reads `current` follows both the
 * observables and the runes that `read` reads. The items of a MobX list that it returns are tracked
 * too. Anywhere else, and on a server, `current` just calls `read`.
 *
 * It holds no subscription of its own, so it can be made anywhere, even in a module.
 *
 * @example
 * ```ts
 * const unread = observed(() => inbox.unread); // <b>{unread.current}</b>
 * ```
 */
export function observed<T>(read: () => T): { readonly current: T } {
  checkHandler(read, 'read');
  return {
    get current() {
      const observation = observeForEffect();
      return observation ? unwrap(observation.track(read)) : peek(read);
    },
  };
}

/**
 * An observation that lasts until the running effect runs again or ends, if there is such an effect.
 * Readers do not share one: a read in the middle of an action would swallow the others' change.
 */
function observeForEffect(): Observation | undefined {
  let observation: Observation | undefined;
  const subscribe = createSubscriber((update) => {
    // A change may come while Svelte evaluates a template, where it forbids tracked writes.
    const invalidate = (): void => untrack(update);
    observation = new Observation(invalidate);
    return () => {
      observation!.subscription.dispose();
      // A `$derived` that has lost its readers misses changes from now on, so it must run again when
      // it is next read. Older releases of Svelte do not see to that themselves.
      invalidate();
    };
  });
  subscribe();
  return observation;
}
