import { recordOf } from './owner-record.js';
import { pendingRunsOf } from './pending-runs.js';
import { hasInnerSourceNow } from './pins.js';

/** Something of weakbind's own that may be holding an owner. */
export interface Suspect {
  readonly reason: string;
  readonly remedy: string;
}

/** What weakbind's records say of an owner that should have been collected. */
export function suspectsOf(owner: object): Suspect[] {
  const suspects: Suspect[] = [];
  if (pendingRunsOf(owner).length) {
    suspects.push({
      reason: 'A run of one of its commands is under way, and a run holds its owner until it ends.',
      remedy:
        'Have the body stop when its signal aborts, and cancel the command when the view leaves: own(scope, this.command.cancel) in onActivate.',
    });
  }
  if (recordOf(owner).list().some(hasInnerSourceNow)) {
    suspects.push({
      reason:
        'One of its pipelines is subscribed to an inner source, such as that of a switchMap, which holds it.',
      remedy:
        'Give the inner source a weakly of its own: switchMap((id) => source(id).pipe(weakly(this))).',
    });
  }
  return suspects;
}
