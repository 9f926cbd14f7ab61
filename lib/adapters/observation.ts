import { isObservableArray, isObservableMap, isObservableSet, Reaction, runInAction } from 'mobx';
import { serverRendering } from '../commands/server-rendering.js';
import { report } from '../lifetime/error-handler.js';
import type { Subscription } from '../lifetime/subscription.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { resultOf, type Result } from '../mobx/change-counter.js';
import { isDraftValue } from '../model/originals.js';
import { hasMethod, isObject } from '../support/arguments.js';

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

/** An error is kept, to be thrown where the framework expects it. */
export function takeReading<T>(read: () => T): Result<T> {
  return resultOf(() => trackItems(read()));
}

/** Reads for a view that will not follow the value, as on a server. It leaves no observer. */
export function peek<T>(read: () => T): T {
  return runInAction(read);
}

/** For a view that has to follow changes on a server: a resource that `read` meets does not load. */
export function readingOnServer<T>(read: () => T): () => T {
  return () => {
    const { isReading } = serverRendering;
    serverRendering.isReading = true;
    try {
      return read();
    } finally {
      serverRendering.isReading = isReading;
    }
  };
}

/** Makes the running reaction follow the items of a list, map or set of MobX's or of a draft's, which a view will loop over. */
export function trackItems<T>(value: T): T {
  if (isObservableArray(value)) void value.length;
  else if (isObservableSet(value)) void value.size;
  else if (isObservableMap(value)) value.forEach(() => {});
  else if (isDraftValue(value) && hasMethod(value, 'forEach')) value.forEach(() => {});
  return value;
}

/** An object never counts as the same: what was read inside it may be what changed. */
export function isSamePrimitive(a: unknown, b: unknown): boolean {
  return !isObject(a) && Object.is(a, b);
}

/** `last` itself if `next` shows nothing new, so that a framework can compare readings by identity. */
export function latest<T>(
  last: Result<T> | undefined,
  next: Result<T>,
  equals: (a: T, b: T) => boolean = isSamePrimitive,
): Result<T> {
  return last && 'value' in last && 'value' in next && equals(last.value, next.value) ? last : next;
}
