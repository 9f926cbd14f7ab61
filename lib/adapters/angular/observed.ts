import { computed, DestroyRef, signal, untracked, type Signal } from '@angular/core';
import { unwrap } from '../../mobx/change-counter.js';
import { checkHandler } from '../../support/arguments.js';
import { isSamePrimitive, Observation, readingOnServer } from '../observation.js';
import { injectorFor, isOnServer, type InjectorOptions } from './injection.js';

/**
 * A read-only signal of what `read` returns. Like a `computed` it is lazy and cached, and it follows
 * both the observables and the signals that `read` reads, until its injector is destroyed. The items
 * of a MobX list that it returns are tracked too.
 *
 * @example
 * ```ts
 * readonly unread = observed(() => this.inbox.unread); // <b>{{ unread() }}</b>
 * ```
 */
export function observed<T>(read: () => T, options?: InjectorOptions): Signal<T> {
  const injector = injectorFor('observed', options);
  checkHandler(read, 'read');

  const tracked = isOnServer(injector) ? readingOnServer(read) : read;
  const changes = signal(0);
  // A change may come while Angular evaluates a template or a `computed`, where it forbids writes.
  const observation = new Observation(() => untracked(() => changes.update((count) => count + 1)));
  injector.get(DestroyRef).onDestroy(() => observation.subscription.dispose());
  return computed(
    () => {
      changes();
      return unwrap(observation.track(tracked));
    },
    { equal: isSamePrimitive },
  );
}
