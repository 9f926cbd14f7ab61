import { untracked } from 'mobx';
import { sampleOf } from '../../model/data.js';
import type { PropertyRef } from '../../model/property-ref.js';
import { isObject } from '../../support/arguments.js';
import { trackContents } from '../engine/contents.js';
import { controlsBoundTo, formOrRootOf } from './bound-controls.js';
import {
  identitiesOfChoice,
  identitiesOfValue,
  items,
  rowKeys,
  type Choice,
  type RowKeyOf,
} from './choices.js';

/** Gives all the choices of a field. It is called only when a value matches by its key alone. */
export type FindChoices = () => readonly Choice[];

/** Some values of a model, ready to be matched with any number of choices. */
export class Picks {
  readonly values: readonly unknown[];
  readonly #byIdentity: Map<unknown, unknown[]>;
  readonly #byRowKey = new WeakMap<RowKeyOf, Map<unknown, unknown[]>>();
  readonly #offered = new WeakMap<FindChoices, Set<unknown>>();

  /** @param formsOf - Gives what a choice may have in place of a value, where there is a converter. */
  constructor(values: Iterable<unknown>, formsOf = (value: unknown) => [value]) {
    this.values = [...values];
    this.#byIdentity = index(this.values, (value) => formsOf(value).flatMap(identitiesOfValue));
  }

  /** A value of the type that the next one should have. */
  get sample(): unknown {
    return sampleOf(this.values[0]);
  }

  get identities(): Set<unknown> {
    return new Set(this.#byIdentity.keys());
  }

  has(choice: Choice, findChoices: FindChoices): boolean {
    return this.matching(choice, findChoices).length > 0;
  }

  /**
   * The values that a choice stands for. An empty `value` stands for `null`. A row of a list with a
   * `key` also stands for any object with its key, such as itself before the list was loaded again.
   */
  matching(choice: Choice, findChoices: FindChoices): unknown[] {
    const exact = this.#identicalTo(choice);
    const byKey = this.#withKeyOf(choice).filter((value) => !exact.includes(value));
    if (!byKey.length) return exact;
    // Two lists may use the same keys, so an object that is some choice's own item is that one's alone.
    let offered = this.#offered.get(findChoices);
    offered ??= new Set(findChoices().flatMap((other) => this.#identicalTo(other)));
    this.#offered.set(findChoices, offered);
    return [...exact, ...byKey.filter((value) => !offered.has(value))];
  }

  /**
   * The values after some choices were picked and others dropped. A value that no choice stands for
   * stays: its option may not have arrived yet.
   */
  after(
    { picked, dropped }: { picked: readonly Choice[]; dropped: readonly Choice[] },
    findChoices: FindChoices,
    read: (choice: Choice) => unknown,
  ): unknown[] {
    const gone = new Set(dropped.flatMap((choice) => this.matching(choice, findChoices)));
    for (const value of picked.flatMap((choice) => this.matching(choice, findChoices)))
      gone.delete(value);
    return [
      ...this.values.filter((value) => !gone.has(value)),
      ...picked.filter((choice) => !this.has(choice, findChoices)).map(read),
    ];
  }

  #identicalTo(choice: Choice): unknown[] {
    return identitiesOfChoice(choice).flatMap((identity) => this.#byIdentity.get(identity) ?? []);
  }

  #withKeyOf(choice: Choice): unknown[] {
    const keyOf = rowKeys.get(choice);
    const item = items.get(choice);
    const key = keyOf && isObject(item) ? keyOf(item) : undefined;
    if (!keyOf || key == null) return [];
    let byKey = this.#byRowKey.get(keyOf);
    byKey ??= index(this.values.filter(isObject), (value) => [keyOf(value)]);
    this.#byRowKey.set(keyOf, byKey);
    return byKey.get(key) ?? [];
  }
}

function index(
  values: readonly unknown[],
  keysOf: (value: unknown) => unknown[],
): Map<unknown, unknown[]> {
  const byKey = new Map<unknown, unknown[]>();
  for (const value of values) {
    for (const key of keysOf(value)) byKey.set(key, [...(byKey.get(key) ?? []), value]);
  }
  return byKey;
}

/** Finds the boxes that are bound to the same property as one. A watcher that asks follows them. */
export function choicesOfField(box: Element, locate: () => PropertyRef): FindChoices {
  return () => {
    trackContents(formOrRootOf(box));
    return untracked(() => controlsBoundTo(locate(), box)).map(
      ({ element }) => element as Element as Choice,
    );
  };
}
