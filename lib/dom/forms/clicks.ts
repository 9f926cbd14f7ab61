// A browser ticks a checkbox or a radio before it dispatches the click, and takes that back if the
// click is cancelled. In between, what the box shows is not yet an edit.
import { runInAction } from 'mobx';
import { afterReactions } from '../../mobx/after-reactions.js';
import type { Binding } from '../engine/binding.js';
import { isCheckable } from '../engine/control-kind.js';
import { pageOf } from '../engine/presence.js';
import { afterDispatch, isDispatching } from '../engine/timing.js';
import { controls, controlsAround } from './bound-controls.js';

/** The click on a bound box that is being dispatched, or has just been. */
interface Click {
  readonly event: Event;
  readonly box: Element;
  /** Puts back the model's value, if a command has had the model take the tick ahead of time. */
  undo?: () => void;
}

let latest: Click | undefined;

export function followClicks(binding: Binding<Element>): void {
  // The page's listener runs before any handler of the app's, but cannot see into a closed shadow root.
  pageOf(binding.node).addEventListener('click', onClick, true);
  binding.on('click', onClick, { capture: true });
}

/** The click on a bound box that is being dispatched now. */
export function clickUnderWay(): Click | undefined {
  return isDispatching(latest?.event) ? latest : undefined;
}

/** Runs in an action once no box is in mid-click, and the reactions that are due have run. */
export function afterClick(run: () => void): void {
  const click = clickUnderWay();
  if (click) afterDispatch(click.event, () => runInAction(run));
  else afterReactions(run);
}

/** Makes the radios around an element show the model again. Call it in an action. */
export function pushRadios(near: Element): void {
  for (const control of controlsAround(near)) {
    if ((control.element as HTMLInputElement).type === 'radio') control.push();
  }
}

function onClick(event: Event): void {
  const box = event.composedPath()[0] as HTMLInputElement;
  if (latest?.event === event || !controls.has(box) || !isCheckable(box)) return;
  const click: Click = { event, box };
  latest = click;
  afterDispatch(event, () => {
    if (latest === click) latest = undefined;
    if (!event.defaultPrevented) return;
    // A handler may have written the model, which the browser's undoing knows nothing of.
    runInAction(() => {
      click.undo?.();
      if (box.type === 'radio') pushRadios(box);
      else controls.get(box)?.push();
    });
  });
}
