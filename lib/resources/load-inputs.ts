import { Reaction } from 'mobx';
import { report } from '../lifetime/error-handler.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { resultOf, type Result } from '../mobx/change-counter.js';
import { createTracker, knowsInternals, sourcesOf, type Source } from '../mobx/internals.js';
import { WeakInputs } from '../mobx/weak-inputs.js';
import { observersBehind, type Observers } from './observers.js';

interface Listener {
  /** Called once after each `track`. */
  onChange(): void;
  onRelease(): void;
}

/** Follows what the body of a resource read, until the owner is released. No input holds the owner. */
export class LoadInputs {
  readonly #observers: Observers;
  readonly #inputs: WeakInputs;
  readonly #link: WeakSubscription<Listener>;
  readonly #reaction: Reaction;
  #sources: Source[] = [];
  /** The other resources that the body read. They count as observed only while this one does. */
  #needs: Observers[] = [];

  constructor(owner: object, observers: Observers, listener: Listener) {
    this.#observers = observers;
    this.#inputs = new WeakInputs('Resource', owner);
    this.#link = new WeakSubscription(owner, listener);
    this.#reaction = reactionFor(this.#link);
  }

  get closed(): boolean {
    return this.#link.subscription.closed;
  }

  /** Runs the body, and follows what it read in place of all before. Call it in an action. */
  track<T>(body: () => T): Result<T> {
    const tracker = knowsInternals() ? createTracker('Resource') : this.#reaction;
    let result!: Result<T>;
    tracker.track(() => (result = resultOf(body)));
    if (tracker === this.#reaction) return result;
    const sources = sourcesOf(tracker);
    this.#sources = sources.filter((source) => !observersBehind(source));
    this.#needs = sources.flatMap((source) => observersBehind(source) ?? []);
    this.renew();
    tracker.dispose();
    return result;
  }

  /** Follows the same inputs from now on. What has changed in this action so far does not count. */
  renew(): void {
    if (!knowsInternals()) return;
    this.#reaction.track(() => {
      this.#inputs.follow(this.#sources);
      if (!this.#observers.atom) return;
      for (const need of this.#needs) if (need !== this.#observers) need.add();
    });
  }

  /** Follows nothing until the next `track`. */
  clear(): void {
    this.#sources = [];
    this.#needs = [];
    this.#reaction.track(() => {});
  }
}

// The inputs hold the closures made here, so this function must never see the owner.
function reactionFor(link: WeakSubscription<Listener>): Reaction {
  const reaction = new Reaction('Resource', () => link.get()?.onChange(), report, false);
  link.onEnd((listener) => {
    reaction.dispose();
    listener?.onRelease();
  });
  return reaction;
}
