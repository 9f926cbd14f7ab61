// Stands between one source and its readers, so that no path leads back from a reader to the source:
//
//   source → sync reaction → atom → readers                    for an observable
//   source → sync reaction → atom → change counter → readers   for a computed
//
// The reaction has read that one source and nothing else. The atom and the counter reach it, and
// the input, only weakly.
import { createAtom, isComputed, untracked } from 'mobx';
import type { IAtom, IComputedValue, Reaction } from 'mobx';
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
import { tellWhenObserved, type Source } from './internals.js';
import { cleanUp, markObserved } from './atom-clean-up.js';

/** What an input needs of the inputs that it is one of. */
export interface InputGroup {
  readonly name: string;
  /** The inputs whose observable has changed since they last subscribed to it. */
  readonly fired: WeakRef<WeakInput>[];
  /** There is one if the readers hold the owner, so that a source must not hold the readers either. */
  link(): GroupLink | undefined;
  /** Makes the calling derivation depend on the input of each source. */
  follow(sources: readonly Source[]): void;
  /** Whether a computed that may hold the owner can stay observed. */
  mayPin(): boolean;
  forget(source: Source): void;
}

/** One source of a group. It is on the owner's side, and closes when nothing observes it. */
export class WeakInput {
  readonly changed: IAtom;
  readonly #group: InputGroup;
  readonly #source: Source;
  readonly #reaction: Reaction;
  readonly #counter: ChangeCounter | undefined;
  /** For a computed: what it gave last, and whether the reaction observes it. */
  #last: Result<unknown> | undefined;
  #isObserving = false;

  /** Make it inside a batch. */
  constructor(group: InputGroup, source: Source) {
    this.#group = group;
    this.#source = source;
    const { name } = group;
    const fired = isComputed(source) ? undefined : group.fired;
    this.changed = createAtom(name);
    const wire = new Wire(this, group.link() ?? this.changed, fired, name);
    this.#reaction = wire.reaction;
    tellWhenObserved(this.changed, wire);
    markObserved(this.changed);
    if (fired) this.subscribe();
    else this.#counter = countChanges(name, wire.check.bind(wire, this.changed));
  }

  /** Makes the calling derivation depend on the source. */
  observe(): void {
    if (this.#counter) observeChanges(this.#counter);
    else this.changed.reportObserved();
  }

  /** Waits for the next change of an observable. */
  subscribe(): void {
    this.#reaction.track(() => (this.#source as IAtom).reportObserved());
  }

  /** Decides again whether a computed stays observed. */
  reconsider(): void {
    if (this.#counter) this.changed.reportChanged();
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

/** The part of an input that its source, its atom and its counter hold. It must not hold the input. */
class Wire {
  readonly #input: WeakRef<WeakInput>;
  readonly #reaction: WeakRef<Reaction>;
  /** The group's list, for an observable. A computed is subscribed to again at each check. */
  readonly #fired: WeakRef<WeakInput>[] | undefined;
  /** The atom, through which the source holds the readers, or else the link to their group. */
  readonly #readers: IAtom | GroupLink;

  constructor(
    input: WeakInput,
    readers: IAtom | GroupLink,
    fired: WeakRef<WeakInput>[] | undefined,
    name: string,
  ) {
    this.#input = new WeakRef(input);
    this.#reaction = new WeakRef(syncReaction(name, this.#onStale.bind(this)));
    this.#fired = fired;
    this.#readers = readers;
    if (readers instanceof GroupLink) readers.reactions.add(this.#reaction);
  }

  /** Take it at once: nothing holds it until it has read its source. */
  get reaction(): Reaction {
    return this.#reaction.deref()!;
  }

  /** For the counter. Once the input has been collected, its readers must read for themselves. */
  check(changed: IAtom): Change {
    changed.reportObserved();
    return this.#input.deref()?.check() ?? 'changed';
  }

  /** For the atom. */
  setObserved(observed: boolean): void {
    if (observed) return;
    this.#input.deref()?.close();
    cleanUp(() => {
      this.#reaction.deref()?.dispose();
      if (this.#readers instanceof GroupLink) this.#readers.forget(this.#reaction);
    });
  }

  #onStale(): void {
    const readers = this.#readers;
    this.#fired?.push(this.#input);
    if (!(readers instanceof GroupLink)) readers.reportChanged();
    else if (readers.get()) this.#input.deref()?.changed.reportChanged();
  }
}

/**
 * Takes a group's reactions off their sources once the group is collected. Each reaction holds it,
 * so it holds them weakly: one source must not lead to another.
 */
export class GroupLink extends WeakSubscription<true> {
  readonly reactions = new Set<WeakRef<Reaction>>();

  constructor(group: InputGroup) {
    super(group, true);
    this.onEnd(this.#end.bind(this));
  }

  forget(reaction: WeakRef<Reaction>): void {
    this.reactions.delete(reaction);
    if (!this.reactions.size) this.subscription.dispose();
  }

  #end(): void {
    for (const reaction of this.reactions) reaction.deref()?.dispose();
  }
}
