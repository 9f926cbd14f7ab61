import { runInAction } from 'mobx';
import type { Binding } from './binding.js';
import { isPresent, onDeparture } from './presence.js';

/**
 * Tells whether the binding's node is in a document: now, and a microtask after it comes or goes,
 * until the binding ends. Call it in an action. `onChange` runs in one too, and may be told the
 * same twice, as when the node moves to another document.
 */
export function followPresence(binding: Binding, onChange: (present: boolean) => void): void {
  let stopWatching: (() => void) | undefined;
  const check = (): void => {
    const present = isPresent(binding.node);
    binding.seen ||= present;
    if (present) stopWatching = onDeparture(binding.node, check);
    else binding.onNextInsertion(check);
    onChange(present);
  };
  binding.onClose(() => stopWatching?.());
  check();
  // A new view is often inserted right after, perhaps into a shadow root that nothing observes yet.
  if (!binding.seen) queueMicrotask(() => runInAction(() => binding.wake()));
}
