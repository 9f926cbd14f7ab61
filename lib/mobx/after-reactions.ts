import { when } from 'mobx';

/** Runs, in an action, after the reactions that are due now and before the outermost action returns. */
export function afterReactions(run: () => unknown): void {
  when(() => true, run, { requiresObservable: false } as object);
}
