// What an option, a radio or a checkbox stands for.
import { originalOf } from '../../model/originals.js';
import { pickedItemOf } from '../../model/stored-copies.js';
import { isObject } from '../../support/arguments.js';
import { toText } from '../writers/text.js';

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
