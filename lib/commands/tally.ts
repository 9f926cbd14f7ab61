import type { IAtom, Reaction } from 'mobx';
import { WeakValue } from '../lifetime/weak-cell.js';
import { atomWithCleanUp, cleanUp } from '../mobx/atom-clean-up.js';
import {
  countChanges,
  observeChanges,
  type Change,
  type ChangeCounter,
} from '../mobx/change-counter.js';
import { syncReaction } from '../mobx/internals.js';
import { isObject } from '../support/arguments.js';

const name = 'CompositeCommand';

/** The answers of a composite's children, for each parameter that is observed now. */
export class Tallies<C, P> {
  readonly #children: ReadonlySet<C>;
  readonly #ask: (child: C, parameter: P) => boolean;
  readonly #all = new Set<Tally<C, P>>();
  readonly #byPrimitive = new Map<P, Tally<C, P>>();
  readonly #byObject = new WeakMap<P & object, Tally<C, P>>();

  constructor(children: ReadonlySet<C>, ask: (child: C, parameter: P) => boolean) {
    this.#children = children;
    this.#ask = ask;
  }

  /** Whether there are children, and all allow the parameter. Call it inside a derivation. */
  allow(parameter: P): boolean {
    return (this.#mapFor(parameter).get(parameter) ?? this.#open(parameter)).allows();
  }

  /** Call it inside a batch. */
  add(child: C): void {
    for (const tally of this.#all) tally.add(child);
  }

  /** Call it inside a batch. */
  remove(child: C): void {
    for (const tally of this.#all) tally.remove(child);
  }

  #open(parameter: P): Tally<C, P> {
    const tally = new Tally(parameter, this.#ask, this.#close);
    for (const child of this.#children) tally.add(child);
    this.#all.add(tally);
    this.#mapFor(parameter).set(parameter, tally);
    return tally;
  }

  readonly #close = (tally: Tally<C, P>, parameter: { value: P } | undefined): void => {
    this.#all.delete(tally);
    if (parameter) this.#mapFor(parameter.value).delete(parameter.value);
  };

  #mapFor(parameter: P): Pick<Map<P, Tally<C, P>>, 'get' | 'set' | 'delete'> {
    return (isObject(parameter) ? this.#byObject : this.#byPrimitive) as Map<P, Tally<C, P>>;
  }
}

/**
 * Whether all the children of a composite allow one parameter. It asks a child again only when what
 * that child read has changed, so a change costs the same however many children there are.
 */
class Tally<C, P> {
  /** Weak, since the composite holds this, and a parameter may point at its reader's owner. */
  readonly #parameter: WeakValue<P>;
  readonly #ask: (child: C, parameter: P) => boolean;
  /** Each child, with what follows its last answer. */
  readonly #reactions = new Map<C, Reaction | undefined>();
  readonly #unasked = new Set<C>();
  readonly #refusing = new Set<C>();
  readonly #changed: IAtom;
  readonly #counter: ChangeCounter = countChanges(name, () => this.#check());
  #allows = false;
  #isChecking = false;

  /** Make it inside a derivation. It calls `onClose` once nothing observes it. */
  constructor(
    parameter: P,
    ask: (child: C, parameter: P) => boolean,
    onClose: (tally: Tally<C, P>, parameter: { value: P } | undefined) => void,
  ) {
    this.#parameter = new WeakValue(parameter);
    this.#ask = ask;
    this.#changed = atomWithCleanUp(() => {
      onClose(this, this.#parameter.find());
      cleanUp(() => this.#reactions.forEach((reaction) => reaction?.dispose()));
    }, name);
  }

  /** Observable. */
  allows(): boolean {
    observeChanges(this.#counter);
    return this.#allows;
  }

  add(child: C): void {
    this.#reactions.set(child, undefined);
    this.#invalidate(child);
  }

  remove(child: C): void {
    const reaction = this.#reactions.get(child);
    this.#reactions.delete(child);
    this.#unasked.delete(child);
    this.#refusing.delete(child);
    reaction?.dispose();
    if (!this.#isChecking) this.#changed.reportChanged();
  }

  #invalidate(child: C): void {
    this.#unasked.add(child);
    this.#refusing.delete(child);
    if (!this.#isChecking) this.#changed.reportChanged();
  }

  #check(): Change {
    this.#changed.reportObserved();
    const parameter = this.#parameter.find();
    // The reader made the parameter and dropped it. It has to ask again, with a new one.
    if (!parameter) return 'changed';

    this.#isChecking = true;
    // A predicate that changes what it reads would come round for ever.
    const asked = new Set<C>();
    for (const child of this.#unasked) {
      if (this.#refusing.size) break;
      if (!asked.has(child)) this.#askChild(child, parameter.value);
      asked.add(child);
    }
    this.#isChecking = false;

    const before = this.#allows;
    this.#allows = this.#reactions.size > 0 && !this.#refusing.size;
    return this.#allows === before ? 'same' : 'changed';
  }

  #askChild(child: C, parameter: P): void {
    this.#unasked.delete(child);
    this.#reactionOf(child).track(() => {
      if (!this.#ask(child, parameter) && this.#reactions.has(child)) this.#refusing.add(child);
    });
  }

  // The child's sources hold the closure made here, so this method must never see the parameter.
  #reactionOf(child: C): Reaction {
    const reaction =
      this.#reactions.get(child) ?? syncReaction(name, () => this.#invalidate(child));
    this.#reactions.set(child, reaction);
    return reaction;
  }
}
