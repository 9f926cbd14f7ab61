import type { Subscription } from '../lifetime/subscription.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';

/**
 * Timers stand still while a machine sleeps, and overflow past 2^31 ms. So the alarm waits in steps
 * no longer than this, and looks at the clock after each.
 */
const STEP = 10_000;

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
    if (Date.now() < time) return wait();
    const ring = alarm.get();
    alarm.subscription.dispose();
    ring?.();
  }

  wait();
  alarm.onEnd(() => clearTimeout(timer));
  return alarm.subscription;
}
