import { attempt } from '../../lifetime/error-handler.js';
import type { Binding } from './binding.js';
import { pageOf } from './presence.js';

// A press moves the focus before it becomes a click. A message that appeared at that blur could push
// the button out from under the pointer, and the click would be lost.

/** A press that opens a menu, a select's list or a drag has no `mouseup`. */
const longestPress = 1000;

let pressed = false;
const waiting: ((pressed?: Element) => void)[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;

/** Returns a function that calls `run` at once, or during a press, with what was pressed at its end. */
export function afterPress(binding: Binding, run: (pressed?: Element) => void): () => void {
  // These hold nothing, and adding one twice adds it once, so they are never removed.
  const page = pageOf(binding.node);
  page.addEventListener('mousedown', onPress, true);
  // The target of the click is settled by then, and its handlers have yet to run.
  page.addEventListener('mouseup', onRelease, true);

  return () => {
    if (!pressed) return run();
    timer ??= setTimeout(() => onRelease(), longestPress);
    waiting.push((target) => {
      if (!binding.closed) run(target);
    });
  };
}

function onPress(): void {
  pressed = true;
}

function onRelease(event?: Event): void {
  const target = event?.composedPath()[0] as Element | undefined;
  pressed = false;
  clearTimeout(timer);
  timer = undefined;
  for (const run of waiting.splice(0)) attempt(() => run(target));
}
