import { isComputedProp } from 'mobx';
import { attachFocus } from '../../behaviours/focus.js';
import { readProperty, writeProperty } from '../../forms/property-ref.js';
import type { BindingKind } from '../binding-kind.js';
import { locator } from '../paths.js';

/** `focus: path` */
export const focus: BindingKind = {
  syntax: {},
  accepts: 'property',
  starts: 'event',
  compile({ term, around }) {
    const locate = locator(term, around);
    return (binding, scope) => {
      const write = (focused: boolean): void => {
        // A getter with no setter makes the binding one-way. MobX throws for one that is computed.
        const property = locate(scope);
        const { holder, isEntry } = property;
        const key = property.key as PropertyKey;
        try {
          if (isEntry) writeProperty(property, focused);
          else if (holder) Reflect.set(holder, key, focused);
        } catch (error) {
          if (!isComputedProp(holder, key)) binding.fail(error);
        }
      };
      attachFocus(binding, () => readProperty(locate(scope)), write);
    };
  },
};
