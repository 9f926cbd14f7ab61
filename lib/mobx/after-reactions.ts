import { createAtom, Reaction, runInAction } from 'mobx';

/** Runs, in an action, after the reactions that are due now and before the outermost action returns. */
export function afterReactions(run: () => unknown): void {
  const due = createAtom('afterReactions');
  const reaction: Reaction = new Reaction('afterReactions', () => {
    reaction.dispose();
    runInAction(run);
  });
  reaction.track(() => due.reportObserved());
  due.reportChanged();
}
