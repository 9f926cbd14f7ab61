import { isObservableArray, isObservableSet } from 'mobx';
import { WeakbindError } from '../../support/weakbind-error.js';

/** A bound property. */
export interface PropertyRef {
  /** The object that has it, or `null` or `undefined` where the path meets one before it. */
  readonly holder: unknown;
  readonly key: PropertyKey;
}

export function readProperty({ holder, key }: PropertyRef): unknown {
  return (holder as Record<PropertyKey, unknown> | null | undefined)?.[key];
}

/** Call it in an action. It throws if the property cannot be written. */
export function writeProperty(property: PropertyRef, value: unknown): void {
  const { holder, key } = property;
  const current = readProperty(property);
  if (holder != null && Object.is(current, value)) return;
  // Replacing an observable list in a plain field would cut it off from its observers.
  const isList = isObservableArray(current) || isObservableSet(current);
  if (isList && Object.getOwnPropertyDescriptor(holder, key)?.value) {
    current.replace(value as never);
  } else if (holder == null || !Reflect.set(holder, key, value)) {
    const cause = holder == null ? 'The path meets null before it' : 'It is read-only';
    throw new WeakbindError(
      'invalid-binding',
      `"${String(key)}" cannot be written. ${cause}: disable the control, or bind it one way with prop.`,
    );
  }
}
