import { computed, customRef, onScopeDispose, shallowRef, triggerRef, type Ref } from 'vue';
import { unwrap, type Result } from '../../mobx/change-counter.js';
import { checkHandler } from '../../support/arguments.js';
import { latest, Observation, peek, readingOnServer } from '../observation.js';
import { currentScope, isOnServer, isRenderedToString } from './component.js';

/**
 * A read-only ref of what `read` returns. Like a `computed` it is lazy and cached, and it follows
 * both the observables and the refs that `read` reads, until the component unmounts. The items of a
 * MobX list that it returns are tracked too.
 *
 * @example
 * ```ts
 * const unread = useObserved(() => inbox.unread);
 * ```
 */
export function useObserved<T>(read: () => T): Readonly<Ref<T>> {
  currentScope('useObserved');
  checkHandler(read, 'read');
  if (isRenderedToString()) return refOf(() => peek(read));

  // Before a server's render Vue still caches computeds, so a store that is set up then has to observe.
  const tracked = isOnServer() ? readingOnServer(read) : read;
  const changes = shallowRef();
  const observation = new Observation(() => triggerRef(changes));
  onScopeDispose(() => observation.subscription.dispose());
  // Vue 3.5.0 does not give a getter its last value.
  let last: Result<T> | undefined;
  // A computed of the value itself would hide a list that has changed in place.
  const reading = computed(() => {
    void changes.value;
    last = latest(last, observation.track(tracked));
    return last;
  });
  return refOf(() => unwrap(reading.value));
}

/** It ignores a write, where `toRef` would throw: Pinia writes the server's state to each ref of a store. */
function refOf<T>(get: () => T): Readonly<Ref<T>> {
  return customRef(() => ({ get, set() {} }));
}
