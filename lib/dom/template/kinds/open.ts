import { attachOpen } from '../../behaviours/open.js';
import { readProperty, type PropertyRef } from '../../../model/property-ref.js';
import type { BindingKind } from '../binding-kind.js';
import { dottedName, invalid } from '../declaration.js';
import { fieldLocator } from '../field-locator.js';
import { writeIfAble } from '../write-if-able.js';

/** `open: path` and `open.modal: path` */
export const open: BindingKind = {
  syntax: { negation: true, modifiers: 'optional' },
  accepts: 'property',
  starts: 'control',
  check(markup) {
    const { element, siblings } = markup;
    const modifier = dottedName(markup);
    if (modifier && modifier !== 'modal') {
      invalid(`There is no "open.${modifier}". Did you mean "open.modal"?`);
    }
    if (modifier && element.localName !== 'dialog') invalid('open.modal goes on a <dialog>.');
    const isPopover =
      element.getAttribute('popover') !== null ||
      siblings.some((pair) => dottedName(pair) === 'popover');
    if (!isPopover && !['details', 'dialog'].includes(element.localName)) {
      invalid('open goes on a <details>, a <dialog> or a popover. Use show, or prop.open.');
    }
  },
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
