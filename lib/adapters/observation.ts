import { Reaction } from 'mobx';
import { report } from '../lifetime/error-handler.js';
import type { Subscription } from '../lifetime/subscription.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import type { Result } from '../mobx/change-counter.js';
import { takeReading } from './reading.js';

/**
 * Tells a view that what it last read has changed: once, until the view reads again. The framework
 * holds this object, and observables reach it only weakly, so a view that is dropped without a word
 * is still collected.
 */
export class Observation {
  readonly subscription: Subscription;
  readonly #reaction: Reaction;

  constructor(onChange: () => void) {
    const weakOnChange = new WeakSubscription(this, onChange);
    this.subscription = weakOnChange.subscription;
    this.#reaction = createReaction(weakOnChange);
  }

  /** Runs `read`, and follows what it read in place of all before. Closed, it only runs `read`. */
  track<T>(read: () => T): Result<T> {
    let reading: Result<T> | undefined;
    this.#reaction.track(() => {
      reading = takeReading(read);
    });
    return reading ?? takeReading(read);
  }
}

// The observables hold the closures made here, so this function must never see the view.
function createReaction(weakOnChange: WeakSubscription<() => void>): Reaction {
  const reaction = new Reaction('observed', () => weakOnChange.get()?.(), report, false);
  weakOnChange.onEnd(() => reaction.dispose());
  return reaction;
}
