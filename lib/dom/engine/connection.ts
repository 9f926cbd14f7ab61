import { runInAction } from 'mobx';
import { attempt } from '../../lifetime/error-handler.js';
import { afterReactions } from '../../mobx/after-reactions.js';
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

/**
 * Calls back, in an action, whenever what is around the binding's node may have changed: after each
 * insertion, and each change of a `lang` above it. Read the locale or the form again there.
 */
export function onConnect(binding: Binding, callback: () => void): void {
  const connect = (): void => {
    binding.onNextInsertion(connect);
    callback();
  };
  binding.onNextInsertion(connect);
  // The node may be about to join a tree that nothing observes: a detached one, or a new shadow root.
  if (!binding.seen) queueMicrotask(() => runInAction(() => binding.closed || callback()));
}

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
