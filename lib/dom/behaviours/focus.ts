import { runInAction } from 'mobx';
import type { Binding } from '../engine/binding.js';
import { hasFocus } from '../engine/focus.js';
import { afterReactions } from '../engine/timing.js';

export function attachFocus(
  binding: Binding<Element>,
  read: () => unknown,
  write: (focused: boolean) => void,
): void {
  const element = binding.node as HTMLElement;
  const settle = (): void => {
    if (binding.closed) return;
    if (read()) element.focus();
    else if (hasFocus(element)) element.blur();
  };
  binding.watch(
    () => Boolean(read()),
    // Later, since the same action may be about to show, enable or insert the element.
    () =>
      element.isConnected ? afterReactions(settle) : queueMicrotask(() => runInAction(settle)),
  );
  // When the window loses the focus, `blur` fires and the element keeps it.
  const follow = (): void =>
    runInAction(() => {
      if (hasFocus(element) !== Boolean(read())) write(hasFocus(element));
    });
  binding.on('focus', follow);
  binding.on('blur', follow);
}
