import type { Subscription } from '../lifetime/subscription.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';

/**
 * Timers stand still while a machine sleeps, and overflow past 2^31 ms. So the alarm waits in steps
 * no longer than this, and looks at the clock after each.
 */
const STEP = 10_000;

/** The window's first signs that somebody is back, at which it looks too. */
const RETURNS = ['focus', 'visibilitychange', 'pageshow', 'pointerdown', 'keydown'];

/** Calls `ring` once the clock reaches `time`. It keeps neither `owner` nor a process alive. */
export function setAlarm(owner: object, time: number, ring: () => void): Subscription {
  return start(new WeakSubscription(owner, ring), time);
}

// The host holds the closures made here, so this function must never see the owner.
function start(alarm: WeakSubscription<() => void>, time: number): Subscription {
  let timer: ReturnType<typeof setTimeout>;

  function wait(): void {
    timer = setTimeout(wake, Math.max(0, Math.min(time - Date.now(), STEP)));
    (timer as { unref?(): void }).unref?.();
  }

  function wake(): void {
    clearTimeout(timer);
    if (Date.now() < time) return wait();
    const ring = alarm.get();
    alarm.subscription.dispose();
    ring?.();
  }

  // Not every host has a window, and a test runner takes its methods away at the end.
  const host: Partial<EventTarget> = globalThis;
  wait();
  for (const type of RETURNS) host.addEventListener?.(type, wake, true);
  alarm.onEnd(() => {
    clearTimeout(timer);
    for (const type of RETURNS) host.removeEventListener?.(type, wake, true);
  });
  return alarm.subscription;
}
