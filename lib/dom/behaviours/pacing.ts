import type { Binding } from '../engine/binding.js';

/** Runs the last event, once `delay` has passed without another. */
export function debounce(binding: Binding, run: (event: Event) => void, delay: number): typeof run {
  let timer: ReturnType<typeof setTimeout> | undefined;
  binding.onClose(() => clearTimeout(timer));
  return (event) => {
    clearTimeout(timer);
    timer = setTimeout(run, delay, event);
  };
}

/** Runs the first event at once, and the last one of each period at its end, so none is left stale. */
export function throttle(binding: Binding, run: (event: Event) => void, delay: number): typeof run {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting: Event | undefined;
  const next = (): void => {
    const event = waiting;
    waiting = undefined;
    timer = event && setTimeout(next, delay);
    if (event) run(event);
  };
  binding.onClose(() => clearTimeout(timer));
  return (event) => {
    waiting = event;
    if (!timer) next();
  };
}
