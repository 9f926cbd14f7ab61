import { isComputedProp } from 'mobx';
import { readProperty, writeProperty, type PropertyRef } from '../../../model/property-ref.js';
import { inheritedDescriptor } from '../../../support/property-names.js';
import { attachFocus } from '../../behaviours/focus.js';
import { attachOpen } from '../../behaviours/open.js';
import type { Attach, Declaration } from '../declaration.js';
import { fieldLocator } from '../field-locator.js';
import { locator } from '../paths.js';

export function open(declaration: Declaration): Attach {
  const { negate, modifiers } = declaration;
  const locate = fieldLocator(declaration);
  return (binding, scope) =>
    attachOpen(
      binding,
      modifiers.includes('modal'),
      () => Boolean(readProperty(locate(scope))) !== negate,
      (isOpen) => writeFlag(locate(scope), isOpen !== negate),
    );
}

/** A property that holds what is shown, such as `selected`, is cleared with `null`. */
function writeFlag(property: PropertyRef, flag: boolean): boolean {
  const holdsFlag = typeof readProperty(property) === 'boolean';
  return writeIfAble(property, flag || (holdsFlag ? false : null));
}

export function focus({ term, around }: Declaration): Attach {
  const locate = locator(term, around);
  return (binding, scope) =>
    attachFocus(
      binding,
      () => readProperty(locate(scope)),
      (focused) => writeIfAble(locate(scope), focused),
    );
}

/** For a binding that a getter with no setter makes one-way. Gives whether it could write. */
function writeIfAble(property: PropertyRef, value: unknown): boolean {
  const { holder, isEntry } = property;
  const key = property.key as PropertyKey;
  if (isEntry) writeProperty(property, value);
  try {
    return isEntry || (!!holder && Reflect.set(holder, key, value));
  } catch (error) {
    // MobX throws for a computed getter that has no setter.
    if (isComputedProp(holder, key) && !inheritedDescriptor(holder as object, key)?.set)
      return false;
    throw error;
  }
}
