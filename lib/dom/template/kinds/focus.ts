import { attachFocus } from '../../behaviours/focus.js';
import { readProperty } from '../../../model/property-ref.js';
import type { BindingKind } from '../binding-kind.js';
import { locator } from '../paths.js';
import { writeIfAble } from '../write-if-able.js';

/** `focus: path`. A getter with no setter makes it one-way. */
export const focus: BindingKind = {
  syntax: {},
  accepts: 'property',
  starts: 'event',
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
