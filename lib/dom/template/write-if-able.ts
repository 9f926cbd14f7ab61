import { isComputedProp } from 'mobx';
import { writeProperty, type PropertyRef } from '../../model/property-ref.js';

/** For a binding that a getter with no setter makes one-way. Gives whether it could write. */
export function writeIfAble(property: PropertyRef, value: unknown): boolean {
  const { holder, isEntry } = property;
  const key = property.key as PropertyKey;
  if (isEntry) writeProperty(property, value);
  try {
    return isEntry || (!!holder && Reflect.set(holder, key, value));
  } catch (error) {
    // MobX throws for a computed getter that has no setter.
    if (isComputedProp(holder, key) && !hasSetter(holder as object, key)) return false;
    throw error;
  }
}

/** Whether the class wrote a setter. MobX gives each computed getter one, on the instance. */
function hasSetter(holder: object, key: PropertyKey): boolean {
  const prototype = Reflect.getPrototypeOf(holder);
  if (!prototype) return false;
  const member = Reflect.getOwnPropertyDescriptor(prototype, key);
  return member ? !!member.set : hasSetter(prototype, key);
}
