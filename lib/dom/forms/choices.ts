import { untracked } from 'mobx';
import { sampleOf } from '../../model/data.js';
import { originalOf } from '../../model/originals.js';
import type { PropertyRef } from '../../model/property-ref.js';
import { pickedItemOf } from '../../model/stored-copies.js';
import { isObject } from '../../support/arguments.js';
import { trackContents } from '../engine/contents.js';
import { toText } from '../writers/text.js';
import { controlsBoundTo, formOrRootOf } from './bound-controls.js';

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

// What an option, a radio or a checkbox stands for.

/** An option, a radio or a checkbox. */
export type Choice = Element & { value: string };

/** Gives the `key` that a list would give an object. */
export type RowKeyOf = (item: unknown) => unknown;

/** The values that `item` bindings have given to choices. */
export const items = new WeakMap<Element, unknown>();
/** For a choice whose item is a row of a list with a `key`. */
export const rowKeys = new WeakMap<Element, RowKeyOf>();

// A choice and a value match when they share an identity. Text has a prefix, to tell it from an item.

export function identitiesOfChoice(choice: Choice): unknown[] {
  if (items.has(choice)) return [originalOf(items.get(choice)) ?? null];
  const text = choice.value;
  const numbers = [readMachineNumber(text), /^0\d+$/.test(text) ? BigInt(text) : undefined];
  return [`\0${text}`, ...numbers.filter((number) => number !== undefined)];
}

export function identitiesOfValue(value: unknown): unknown[] {
  if (!isObject(value)) return [value ?? null, `\0${toText(value)}`];
  return [...new Set([originalOf(value), pickedItemOf(value)])];
}

/** The number that machine text such as `09` or `1.50` is, unless a number would lose some of its digits. */
export function readMachineNumber(text: string): number | undefined {
  const digits = /^[+-]?(\d+\.?\d*|\.\d+)(?:e[+-]?\d\d?)?$/i.exec(text)?.[1];
  if (!digits) return undefined;
  const significant = digits.replace('.', '').replace(/^0+/, '');
  return significant.length <= 15 || `${Number(text)}` === text ? Number(text) : undefined;
}

/** The value of a choice: its item, or else its text as the type that the model had. */
export function valueOf(choice: Choice, sample: unknown): unknown {
  if (items.has(choice)) return items.get(choice);
  const text = choice.value;
  if (typeof sample === 'string') return text;
  if (!text) return null;
  if (typeof sample === 'boolean' && /^(true|false)$/.test(text)) return text === 'true';
  if (typeof sample === 'bigint' && /^-?\d+$/.test(text)) return BigInt(text);
  return typeof sample === 'number' ? (readMachineNumber(text) ?? text) : text;
}
