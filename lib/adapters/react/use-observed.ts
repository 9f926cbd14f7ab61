import { checkHandler } from '../../support/arguments.js';
import { useReading } from './read-store.js';
import { useComponentCheck } from './use-component-check.js';

/**
 * Gives what `read` returns, and renders the component again when an observable that it read changes,
 * unless it then gives the same primitive. The items of a MobX list that it returns are tracked too.
 *
 * Only `read` is tracked, not the rest of the component. It may use props and state, and needs no
 * list of dependencies.
 *
 * @example
 * ```tsx
 * const unread = useObserved(() => inbox.unread);
 * ```
 */
export function useObserved<T>(read: () => T): T {
  useComponentCheck('useObserved');
  checkHandler(read, 'read');
  return useReading(read);
}
