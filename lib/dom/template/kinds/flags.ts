import * as grammars from '../grammars.js';
import { isComputedProp } from 'mobx';
import { readProperty, writeProperty, type PropertyRef } from '../../../model/property-ref.js';
import { attachFocus } from '../../behaviours/focus.js';
import { attachOpen } from '../../behaviours/open.js';
import type { BindingKind } from '../declaration.js';
import { fieldLocator } from '../field-locator.js';
import { locator } from '../paths.js';

export const open: BindingKind = {
  grammar: grammars.open,
  compile(declaration) {
    const { negate, modifiers } = declaration;
    const locate = fieldLocator(declaration);
    return (binding, scope) =>
      attachOpen(
        binding,
        modifiers.includes('modal'),
        () => Boolean(readProperty(locate(scope))) !== negate,
        (isOpen) => writeFlag(locate(scope), isOpen !== negate),
      );
  },
};

/** A property that holds what is shown, such as `selected`, is cleared with `null`. */
function writeFlag(property: PropertyRef, flag: boolean): boolean {
  const holdsFlag = typeof readProperty(property) === 'boolean';
  return writeIfAble(property, flag || (holdsFlag ? false : null));
}

export const focus: BindingKind = {
  grammar: grammars.focus,
  compile({ term, around }) {
    const locate = locator(term, around);
    return (binding, scope) =>
      attachFocus(
        binding,
        () => readProperty(locate(scope)),
        (focused) => writeIfAble(locate(scope), focused),
      );
  },
};

/** For a binding that a getter with no setter makes one-way. Gives whether it could write. */
function writeIfAble(property: PropertyRef, value: unknown): boolean {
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
