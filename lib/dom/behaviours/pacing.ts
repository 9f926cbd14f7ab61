import { Binding } from '../engine/binding.js';
import { FormState, formStateOf } from '../forms/form-state.js';
import type { EventModifiers } from './event-modifiers.js';

/**
 * Debounces or throttles a handler. A debounce runs the last event once `delay` has passed without
 * another. A throttle runs the first at once, and the last of each period at its end.
 */
export function pacedHandler(
  binding: Binding<Element>,
  handler: (event: Event) => void,
  { type, pace }: EventModifiers,
): typeof handler {
  const { by, delay } = pace!;
  // A waiting call has what a person typed. It must come before whatever they do next.
  const hasText = type === 'input' || type === 'change';
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting: { run(): void; form: FormState | undefined } | undefined;

  const take = (): typeof waiting => {
    const taken = waiting;
    waiting = undefined;
    taken?.form?.waitingInput.delete(flush);
    return taken;
  };
  const flush = (): void => take()?.run();
  const endPeriod = (): void => {
    timer = by === 'throttle' && waiting ? setTimeout(endPeriod, delay) : undefined;
    flush();
  };
  if (hasText) for (const end of ['blur', 'focusout']) binding.on(end, flush);
  binding.onClose(() => {
    clearTimeout(timer);
    take();
  });

  return (event) => {
    take();
    const form = hasText ? formStateOf(event.target as Element) : undefined;
    waiting = { run: replaying(event, handler), form };
    form?.waitingInput.add(flush);
    if (by === 'throttle') return timer ? undefined : endPeriod();
    clearTimeout(timer);
    timer = setTimeout(endPeriod, delay);
  };
}

/** Calls a handler later, with the targets that the event has now. The browser changes them as it goes on. */
function replaying(event: Event, handler: (event: Event) => void): () => void {
  const targets = { target: event.target, currentTarget: event.currentTarget };
  return () => {
    for (const [name, value] of Object.entries(targets)) {
      Object.defineProperty(event, name, { value, configurable: true });
    }
    try {
      handler(event);
    } finally {
      for (const name of Object.keys(targets)) Reflect.deleteProperty(event, name);
    }
  };
}
