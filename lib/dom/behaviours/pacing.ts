import type { Binding } from '../engine/binding.js';
import type { EventModifiers } from './event-modifiers.js';

/** An event with its targets as a listener saw them. The browser changes them as it goes on. */
interface Delivery {
  readonly event: Event;
  readonly targets: Pick<Event, 'target' | 'currentTarget'>;
}

type Run = (delivery: Delivery) => void;

/** Debounces or throttles a handler, which sees each event as it was when it came. */
export function pacedHandler(
  binding: Binding,
  handler: (event: Event) => void,
  { by, delay }: NonNullable<EventModifiers['pace']>,
): typeof handler {
  const run: Run = ({ event, targets }) => {
    for (const [name, value] of Object.entries(targets)) {
      Object.defineProperty(event, name, { value, configurable: true });
    }
    try {
      handler(event);
    } finally {
      for (const name of Object.keys(targets)) Reflect.deleteProperty(event, name);
    }
  };
  const paced = { debounce, throttle }[by](binding, run, delay);
  return (event) =>
    paced({ event, targets: { target: event.target, currentTarget: event.currentTarget } });
}

/** Runs the last event, once `delay` has passed without another. */
function debounce(binding: Binding, run: Run, delay: number): Run {
  let timer: ReturnType<typeof setTimeout> | undefined;
  binding.onClose(() => clearTimeout(timer));
  return (delivery) => {
    clearTimeout(timer);
    timer = setTimeout(run, delay, delivery);
  };
}

/** Runs the first event at once, and the last one of each period at its end, so none is left stale. */
function throttle(binding: Binding, run: Run, delay: number): Run {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting: Delivery | undefined;
  const next = (): void => {
    const delivery = waiting;
    waiting = undefined;
    timer = delivery && setTimeout(next, delay);
    if (delivery) run(delivery);
  };
  binding.onClose(() => clearTimeout(timer));
  return (delivery) => {
    waiting = delivery;
    if (!timer) next();
  };
}
