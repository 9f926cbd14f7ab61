import { isObservable, isObservableArray, isObservableSet } from 'mobx';
import { invalid } from '../support/arguments.js';
import { warn } from '../support/explanations.js';
import { isPlainData } from './data.js';

/** A bound property. */
export interface PropertyRef {
  /** The object that has it, or `null` or `undefined` where the path meets one before it. */
  readonly holder: unknown;
  /** The property's name. For an entry it may be any value. */
  readonly key: unknown;
  /** Whether `holder` is a map, and this is one of its entries. */
  readonly isEntry?: boolean;
}

export function readProperty({ holder, key, isEntry }: PropertyRef): unknown {
  if (isEntry) return (holder as Map<unknown, unknown>).get(key);
  return (holder as Record<PropertyKey, unknown> | null | undefined)?.[key as PropertyKey];
}

/** Whether two references lead to one place. */
export function isSameProperty(a: PropertyRef, b: PropertyRef | undefined): boolean {
  return !!b && a.holder === b.holder && Object.is(a.key, b.key);
}

/** Call it in an action. It throws if the property cannot be written. */
export function writeProperty(property: PropertyRef, value: unknown): void {
  const { holder, isEntry } = property;
  const key = property.key as PropertyKey;
  const current = readProperty(property);
  if (holder != null && Object.is(current, value)) return;
  // Replacing an observable list in a plain field would cut it off from its observers.
  const isList = isObservableArray(current) || isObservableSet(current);
  if (isEntry) {
    (holder as Map<unknown, unknown>).set(key, value);
  } else if (isList && Object.getOwnPropertyDescriptor(holder, key)?.value) {
    current.replace((value ?? []) as never);
  } else if (holder == null || !Reflect.set(holder, key, value)) {
    const cause = holder == null ? 'The path meets null before it' : 'It is read-only';
    invalid(
      `"${String(key)}" cannot be written. ${cause}: disable the control, or bind it one way with prop.`,
    );
  }
}

const warned = new WeakSet<object>();

/** Warns, once for an object, of a write that no binding can follow. */
export function suspectPlainData(property: PropertyRef): void {
  const { holder, key, isEntry } = property;
  if (!isPlainData(holder) || warned.has(holder)) return;
  const isField = isEntry || Object.getOwnPropertyDescriptor(holder, key as string)?.writable;
  if (!isField || isObservable(readProperty(property))) return;
  warned.add(holder);
  warn(
    `A control wrote "${String(key)}" to plain data, which is not observable, so the page cannot follow it. Keep the data in a field of a view model, or wrap it in MobX's observable().`,
  );
}
