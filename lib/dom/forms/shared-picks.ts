import { createAtom, isObservable, runInAction, untracked, type IAtom } from 'mobx';
import { hold } from '../../lifetime/own.js';
import type { Subscription } from '../../lifetime/subscription.js';
import { collectionLike, isCollection } from '../../model/data.js';
import { objectId } from '../../model/object-id.js';
import { isDraftValue } from '../../model/originals.js';
import { isSameProperty, readProperty, type PropertyRef } from '../../model/property-ref.js';
import { isObject } from '../../support/arguments.js';
import { weakAutorun } from '../../view-model/weak-autorun.js';
import { identitiesOfChoice, identitiesOfValue, Picks, rowKeys, type Choice } from './choices.js';

const byHolder = new WeakMap<object, Map<unknown, SharedPicks>>();

/**
 * Follows one list or set for all the checkboxes that are bound to it, and wakes only those that a
 * change concerns. So a click costs as much as there are picks, however many boxes there are.
 *
 * The boxes hold only its atoms, which reach it weakly. It stops when no box follows it.
 */
export class SharedPicks {
  readonly #property: PropertyRef;
  #picks: Picks;
  /** A copy of the collection, or `undefined` while the property holds none. */
  value: Iterable<unknown> | undefined;
  /** One for each identity that a box follows. */
  readonly #atoms = new Map<unknown, IAtom>();
  /** Changes with an object that is no box's item, which a box may yet match by its key. */
  readonly #otherObjects = createAtom('picks');
  /** Every box follows this. It changes when the property starts or stops holding a collection. */
  readonly #everyBox: IAtom;

  /** The picks of a property that holds a collection, if its changes can be followed. */
  static of(property: PropertyRef): SharedPicks | undefined {
    const { holder, key } = property;
    if (!isObject(holder)) return undefined;
    const shared = byHolder.get(holder)?.get(key);
    if (shared) return shared;
    return untracked(() => {
      const value = readProperty(property);
      const canChange = isObservable(holder) || isDraftValue(holder) || isObservable(value);
      return isCollection(value) && canChange ? new SharedPicks(property, value) : undefined;
    });
  }

  private constructor(property: PropertyRef, value: Iterable<unknown>) {
    const holder = property.holder as object;
    const all = byHolder.get(holder) ?? new Map<unknown, SharedPicks>();
    byHolder.set(holder, all.set(property.key, this));
    this.#property = property;
    this.value = collectionLike(value, value);
    this.#picks = new Picks(this.value);
    const following = weakAutorun(this, () => this.#update(readProperty(property)));
    this.#everyBox = atomThatEnds(
      hold(this, () => {
        following.dispose();
        all.delete(property.key);
      }),
    );
  }

  /** Makes the watcher that is reading depend on whether a choice is picked. */
  track(choice: Choice): void {
    this.#everyBox.reportObserved();
    if (rowKeys.has(choice)) this.#otherObjects.reportObserved();
    for (const identity of identitiesOfChoice(choice)) {
      const id = atomKeyOf(identity);
      (this.#atoms.get(id) ?? addAtom(this.#atoms, id)).reportObserved();
    }
  }

  /** The picks of a value that a box is about to show, unless the box has gone on to another property. */
  picksOf(property: PropertyRef, value: Iterable<unknown>): Picks | undefined {
    if (!isSameProperty(property, this.#property)) return undefined;
    // The box has just written this, perhaps to a field that is not observable.
    if (value !== this.value) this.#update(value);
    return this.#picks;
  }

  #update(value: unknown): void {
    const copy = isCollection(value) ? collectionLike(value, value) : undefined;
    runInAction(() => {
      if (!copy !== !this.value) this.#everyBox.reportChanged();
      const before = this.#picks;
      this.value = copy;
      this.#picks = new Picks(copy ?? []);
      this.#wakeFor(before, this.#picks);
      this.#wakeFor(this.#picks, before);
    });
  }

  /** Wakes the boxes of the values that only the first picks have. */
  #wakeFor(picks: Picks, others: Picks): void {
    const unchanged = others.identities;
    for (const value of picks.values) {
      const changed = identitiesOfValue(value).filter((identity) => !unchanged.has(identity));
      const atoms = changed.flatMap((identity) => this.#atoms.get(atomKeyOf(identity)) ?? []);
      if (changed.length && !atoms.length && isObject(value)) atoms.push(this.#otherObjects);
      for (const atom of atoms) atom.reportChanged();
    }
  }
}

/** An item may point back at its view model, so an atom must not hold one. */
function atomKeyOf(identity: unknown): unknown {
  return isObject(identity) ? objectId(identity) : identity;
}

// A reaction holds the closures made below, so these functions must never see the picks.

function atomThatEnds(subscription: Subscription): IAtom {
  return createAtom('picks', undefined, () => subscription.dispose());
}

function addAtom(atoms: Map<unknown, IAtom>, key: unknown): IAtom {
  const atom = createAtom('pick', undefined, () => atoms.delete(key));
  atoms.set(key, atom);
  return atom;
}
