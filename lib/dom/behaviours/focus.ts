import { runInAction } from 'mobx';
import { afterReactions } from '../../mobx/after-reactions.js';
import type { Binding } from '../engine/binding.js';
import { hasFocus } from '../engine/focus.js';
import { afterDispatch } from '../engine/timing.js';
import { unshadowed } from '../engine/unshadowed.js';

export function attachFocus(
  binding: Binding<Element>,
  read: () => unknown,
  write: (focused: boolean) => void,
): void {
  const element = binding.node as HTMLElement;
  const settle = (): void => {
    if (binding.closed) return;
    if (read()) unshadowed(element).focus();
    else if (hasFocus(element)) unshadowed(element).blur();
  };
  binding.watch(
    () => Boolean(read()),
    // Later, since the same action may be about to show, enable or insert the element.
    () =>
      unshadowed(element).isConnected
        ? afterReactions(settle)
        : queueMicrotask(() => runInAction(settle)),
  );
  // When the window loses the focus, `blur` fires and the element keeps it.
  const follow = (): void => {
    try {
      runInAction(() => {
        if (!binding.closed && hasFocus(element) !== Boolean(read())) write(hasFocus(element));
      });
    } catch (error) {
      binding.fail(error);
    }
  };
  binding.on('focus', follow);
  // A handler that saves an edit must still find `editing` true.
  const onBlur = (event: Event): void => {
    if (event.target === element) afterBlurHandlers(element, event, follow);
  };
  binding.on('blur', onBlur, { capture: true });
}

/** Runs once, after the handlers of a `blur` that is being captured, and those of its `focusout`. */
function afterBlurHandlers(element: Element, blur: Event, run: () => void): void {
  // A `blur` that a script dispatches has no `focusout`.
  const target = unshadowed(blur.isTrusted ? unshadowed(element).getRootNode() : element);
  const type = blur.isTrusted ? 'focusout' : 'blur';
  let isDone = false;
  const finish = (): void => {
    if (isDone) return;
    isDone = true;
    target.removeEventListener(type, finish);
    run();
  };
  target.addEventListener(type, finish);
  // A handler may stop the event, or take the element out of the page.
  afterDispatch(blur, finish);
}
