// Stands between one source and its readers, so that no path leads back from a reader to the source:
//
//   source → sync reaction → atom → readers                    for an observable
//   source → sync reaction → atom → change counter → readers   for a computed
//
// The reaction has read that one source and nothing else. The atom and the counter reach it, and
// the input, only weakly.
import { isComputed, untracked, type IAtom, type IComputedValue, type Reaction } from 'mobx';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { isObject } from '../support/arguments.js';
import {
  countChanges,
  isChangeCounter,
  observeChanges,
  resultOf,
  type Change,
  type ChangeCounter,
  type Result,
} from './change-counter.js';
import { areEqualFor, hasHooks, isStale, sourcesOf, syncReaction } from './internals.js';
import type { Source } from './internals.js';
import { atomWithCleanUp, cleanUp } from './atom-clean-up.js';

/** What an input needs of the inputs that it is one of. */
export interface InputGroup {
  readonly name: string;
  /** Whether the readers hold the owner, so that a source must not hold the readers either. */
  readonly readersHoldOwner: boolean;
  /** The inputs whose observable has changed since they last subscribed to it. */
  readonly fired: WeakRef<WeakInput>[];
  /** Makes the calling derivation depend on the input of each source. */
  follow(sources: readonly Source[]): void;
  /** Whether a computed that may hold the owner can stay observed. */
  mayPin(): boolean;
  forget(source: Source): void;
}

/** One source of a group. It is on the owner's side, and closes when nothing observes it. */
export class WeakInput {
  readonly #group: InputGroup;
  readonly #source: Source;
  readonly #changed: IAtom;
  readonly #reaction: Reaction;
  readonly #counter: ChangeCounter | undefined;
  /** For a computed: what it gave last, and whether the reaction observes it. */
  #last: Result<unknown> | undefined;
  #isObserving = false;

  /** Make it inside a batch. */
  constructor(group: InputGroup, source: Source) {
    this.#group = group;
    this.#source = source;
    const input = new WeakRef<WeakInput>(this);
    const isObservable = !isComputed(source);
    const onStale = isObservable ? noteFiring(group.fired, input) : undefined;
    const { changed, reaction } = connect(group, input, onStale);
    this.#changed = changed;
    this.#reaction = reaction;
    if (isObservable) this.subscribe();
    else this.#counter = counterFor(group.name, input, changed);
  }

  /** Makes the calling derivation depend on the source. */
  observe(): void {
    if (this.#counter) observeChanges(this.#counter);
    else this.#changed.reportObserved();
  }

  /** Waits for the next change of an observable. */
  subscribe(): void {
    this.#reaction.track(() => (this.#source as IAtom).reportObserved());
  }

  /** Decides again whether a computed stays observed. */
  reconsider(): void {
    if (this.#counter) this.#changed.reportChanged();
  }

  /** Reads a computed, for the counter. */
  check(): Change {
    const source = this.#source as IComputedValue<unknown>;
    const read = (): Result<unknown> => resultOf(() => source.get());
    const before = this.#last;
    const result = untracked(read);
    if ('error' in result || !before || 'error' in before || this.#differs(before, result)) {
      this.#last = result;
    }

    if (this.#mustObserve(source, result)) {
      this.#isObserving = true;
      this.#reaction.track(read);
    } else {
      this.#group.follow(sourcesOf(source));
      if (this.#isObserving) this.#reaction.track(() => {});
      this.#isObserving = false;
    }
    if ('error' in result) return 'failed';
    return this.#last === before ? 'same' : 'changed';
  }

  close(): void {
    this.#group.forget(this.#source);
  }

  #differs(before: { value: unknown }, now: { value: unknown }): boolean {
    if (this.#isObserving) return isStale(this.#reaction);
    const source = this.#source as IComputedValue<unknown>;
    return !untracked(() => areEqualFor(source, before.value, now.value));
  }

  /**
   * An observed computed is held by its own sources, and holds its view model. So where nobody can
   * tell, it is left unobserved, and its sources get inputs. One that gives an object has to stay
   * observed, or its next reader would get another object. A change counter holds nobody.
   */
  #mustObserve(source: IComputedValue<unknown>, result: Result<unknown>): boolean {
    if (isChangeCounter(source)) return true;
    const canTell = hasHooks(source) || ('value' in result && isObject(result.value));
    return canTell && this.#group.mayPin();
  }
}

// The source holds the closures that the functions below make. None may capture the input or its group.

function noteFiring(fired: WeakRef<WeakInput>[], input: WeakRef<WeakInput>): () => void {
  return () => fired.push(input);
}

function connect(
  group: InputGroup,
  input: WeakRef<WeakInput>,
  onStale: (() => void) | undefined,
): { changed: IAtom; reaction: Reaction } {
  let end: () => void;
  const changed = atomWithCleanUp(() => {
    input.deref()?.close();
    cleanUp(end);
  }, group.name);

  if (!group.readersHoldOwner) {
    const reaction = reactionFor(group.name, onStale, changed);
    end = disposerOf(new WeakRef(reaction));
    return { changed, reaction };
  }
  const link = new WeakSubscription(group, changed);
  const reaction = reactionFor(group.name, onStale, link);
  link.onEnd(reaction.dispose.bind(reaction));
  end = link.subscription.dispose.bind(link.subscription);
  return { changed, reaction };
}

function reactionFor(
  name: string,
  onStale: (() => void) | undefined,
  changed: IAtom | WeakSubscription<IAtom>,
): Reaction {
  return syncReaction(name, () => {
    onStale?.();
    (changed instanceof WeakSubscription ? changed.get() : changed)?.reportChanged();
  });
}

function disposerOf(reaction: WeakRef<Reaction>): () => void {
  return () => reaction.deref()?.dispose();
}

/** Once the input has been collected, its readers must read for themselves. */
function counterFor(name: string, input: WeakRef<WeakInput>, changed: IAtom): ChangeCounter {
  return countChanges(name, () => {
    changed.reportObserved();
    return input.deref()?.check() ?? 'changed';
  });
}
