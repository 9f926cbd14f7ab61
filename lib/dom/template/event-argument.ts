import type { Declaration } from './declaration.js';
import { reader, type EventValues, type Read } from './paths.js';
import type { Scope } from './scope.js';
import { pathsIn, startsAtEvent } from './syntax.js';

/** The argument of `command`: known ahead of the event, or taken from it. */
export interface EventArgument {
  ahead?: Read;
  fromEvent?: (event: Event, element: Element, scope?: Scope) => unknown;
}

export function eventArgumentOf({ args: [argument] = [], around }: Declaration): EventArgument {
  if (!argument) return {};
  const read = reader(argument, { ...around, atEvent: true });
  if (!pathsIn(argument).some(startsAtEvent)) return { ahead: read };
  return { fromEvent: (event, element, scope) => read(scope!, valuesOf(event, element)) };
}

/** Compiles the arguments of `on`. */
export function eventArgumentsOf({
  args = [],
  around,
}: Declaration): (scope: Scope, event: Event, element: Element) => unknown[] {
  const reads = args.map((argument) => reader(argument, { ...around, atEvent: true }));
  return (scope, event, element) => reads.map((read) => read(scope, valuesOf(event, element)));
}

function valuesOf(event: Event, element: Element): EventValues {
  return {
    $event: event,
    /** The element's value, or if it has none, that of the event's target. */
    get $value() {
      return (
        (element as HTMLInputElement).value ?? (event.target as HTMLInputElement | null)?.value
      );
    },
  };
}
