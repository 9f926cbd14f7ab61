import { when } from 'mobx';

/** Runs, in an action, after the reactions that are due now and before the outermost action returns. */
export function afterReactions(run: () => unknown): void {
  when(() => true, run, { requiresObservable: false } as object);
}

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
