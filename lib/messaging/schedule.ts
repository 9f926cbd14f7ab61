import type { Handler } from '../events/handler-list.js';
import { refuse } from '../support/arguments.js';
import type { Subscription } from '../lifetime/subscription.js';
import { WeakCell } from '../lifetime/weak-cell.js';

/**
 * When a message is delivered: inside `send`, in a microtask, before the next frame, or when a
 * function of yours calls `run`.
 */
export type Schedule = 'sync' | 'microtask' | 'frame' | ((run: () => void) => void);

export type Scheduler = (run: () => void) => unknown;

/** The function behind a schedule. There is none for `sync`. */
export function schedulerOf(schedule: Schedule): Scheduler | undefined {
  if (typeof schedule === 'function') return schedule;
  if (schedule === 'microtask') return (run) => queueMicrotask(run);
  // A server has no frames.
  if (schedule === 'frame') return (run) => (globalThis.requestAnimationFrame ?? setTimeout)(run);
  if (schedule === 'sync') return undefined;
  refuse('invalid-option', 'options.schedule', 'sync, microtask, frame or a function', schedule);
}

/**
 * Puts off each call to `run`, and gives a promise of its result. A queue can stand still for long,
 * as frames do in a hidden tab, so the message waits on the owner's side.
 *
 * @param source - Kept alive while a message waits, since its collection would end the subscription.
 */
export function scheduled(
  run: Handler<unknown>,
  scheduler: Scheduler,
  subscription: Subscription,
  source: object,
): Handler<unknown> {
  return function (message) {
    const deliver = (): unknown => (subscription.closed ? undefined : run.call(this, message));
    return enqueue(scheduler, new WeakCell(this, { deliver, source }));
  };
}

// The queue holds the closures made here, so this function must never see the owner or the message.
function enqueue(scheduler: Scheduler, job: WeakCell<{ deliver(): unknown }>): Promise<unknown> {
  return new Promise((resolve) => {
    // The inner promise turns a throw into a rejection.
    scheduler(() => resolve(new Promise((settle) => settle(job.get()?.deliver()))));
  });
}
