/**
 * Runs once an event and its default action are over. When a person causes an event, microtasks run
 * between its listeners, so only then is a task needed.
 */
export function afterDispatch(event: Event, run: () => void): void {
  queueMicrotask(() => (isDispatching(event) ? setTimeout(run) : run()));
}

export function isDispatching(event: Event | undefined): boolean {
  return !!event && event.eventPhase !== event.NONE;
}
