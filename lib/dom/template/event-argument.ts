import { readProperty } from '../forms/property-ref.js';
import type { Declaration } from './declaration.js';
import { reader, type Read } from './paths.js';

/** The argument of `command` or `on`: known ahead of the event, or taken from it. */
export interface EventArgument {
  ahead?: Read;
  fromEvent?: (event: Event, element: Element) => unknown;
}

export function eventArgumentOf({ argument, around }: Declaration): EventArgument {
  if (!argument) return {};
  const [first, ...names] = 'path' in argument ? argument.path : [];
  if (first !== '$event' && first !== '$value') return { ahead: reader(argument, around) };
  return {
    fromEvent(event, element) {
      const start = first === '$event' ? event : controlValue(event, element);
      return names.reduce<unknown>((holder, key) => readProperty({ holder, key }), start);
    },
  };
}

/** The element's value, or if it has none, that of the event's target. */
function controlValue(event: Event, element: Element): unknown {
  return (element as HTMLInputElement).value ?? (event.target as HTMLInputElement | null)?.value;
}
