import { attempt } from '../../lifetime/error-handler.js';
import type { Binding } from '../engine/binding.js';
import { followPresence } from '../engine/connection.js';
import { isPresent } from '../engine/presence.js';
import { afterReactions } from '../engine/timing.js';

/**
 * Calls `start` each time the binding's node is in a document, and `stop` when it leaves or the
 * binding ends. `start` waits for the end of the action, by when the bindings around it have caught
 * up, and may have taken the node out again. So `stop` may come with no `start` before it.
 */
export function whilePresent(binding: Binding, start: () => void, stop: () => void): void {
  let started = false;
  const leave = (): void => {
    started = false;
    stop();
  };
  const arrive = (): void => {
    if (started || binding.closed || !isPresent(binding.node)) return;
    started = true;
    start();
  };
  binding.onClose(leave);
  followPresence(binding, (present) => (present ? afterReactions(() => attempt(arrive)) : leave()));
}
