import { recordOf } from './owner-record.js';
import { pendingRunsOf } from './pending-runs.js';
import { hasInnerSourceNow } from './pins.js';

/** Something of weakbind's own that may be holding an owner. */
export interface Suspect {
  readonly reason: string;
  readonly remedy: string;
}

/** Calls in a second, from which on one is likely to fall into each collection. */
const often = 5;

/**
 * What weakbind's records say of an owner that should have been collected.
 *
 * @param callsPerSecond - How often its sources reach it. That means nothing to a forced collection.
 */
export function suspectsOf(owner: object, callsPerSecond = 0): Suspect[] {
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
  if (callsPerSecond >= often) {
    suspects.push({
      reason:
        'A source that fires often still calls it, and each call keeps it through the collection under way.',
      remedy:
        'Subscribe in onActivate, with its scope as the owner, or release it when its view leaves.',
    });
  }
  return suspects;
}
