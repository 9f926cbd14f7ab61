import { converters } from '../../converters/built-in.js';
import { Conversion } from '../../converters/conversion.js';
import { attachChecked } from '../../forms/checked.js';
import { items } from '../../forms/choices.js';
import { attachValue } from '../../forms/value.js';
import { toText } from '../../writers/text.js';
import type { BindingKind } from '../binding-kind.js';
import { converterOf, dottedName, invalid, type Attach, type Declaration } from '../declaration.js';
import { fieldLocator } from '../field-locator.js';
import { oneWay, unchanged } from '../one-way.js';

/** Inputs whose value is in one notation everywhere, whatever they show. */
export const machineTextTypes = ['number', 'range', 'date'];

/** `value: path` and `value.change: path`. On an `<option>` it goes one way. */
export const value: BindingKind = {
  syntax: { converter: true, modifiers: 'optional' },
  accepts: 'control-value',
  starts: 'control',
  check(markup) {
    const event = dottedName(markup);
    if (markup.element.localName === 'option' || ['', 'input', 'change'].includes(event)) return;
    invalid(`There is no "value.${event}". Did you mean "value.change"?`);
  },
  compile(declaration) {
    const { element, converterArgument } = declaration;
    if (element.localName === 'option') return optionValue(declaration);
    const converter = converterOf(declaration);
    const { type } = element as HTMLInputElement;
    if (machineTextTypes.includes(type) && Object.values<unknown>(converters).includes(converter)) {
      invalid(`A ${type} input cannot show local text. Drop the converter, or use type="text".`);
    }
    const lazy = dottedName(declaration) === 'change';
    const locate = fieldLocator(declaration);
    return (binding, scope) => {
      const conversion = converter && new Conversion(binding, converter, converterArgument);
      attachValue(binding, () => locate(scope), lazy, conversion);
    };
  },
};

/** `checked: path` */
export const checked: BindingKind = {
  syntax: { negation: true },
  accepts: 'checked-state',
  starts: 'control',
  compile(declaration) {
    const locate = fieldLocator(declaration);
    return (binding, scope) => attachChecked(binding, () => locate(scope), declaration.negate);
  },
};

/** `item: path` gives an option, a radio or a checkbox a value of any type. */
export const item: BindingKind = {
  syntax: { call: true, negation: true, converter: true },
  accepts: 'anything',
  starts: 'display',
  compile: (declaration) =>
    oneWay(declaration, unchanged, (item, element) => items.set(element, item)),
};

function optionValue(declaration: Declaration): Attach {
  return oneWay(declaration, unchanged, (item, option) => {
    items.set(option, item);
    option.setAttribute('value', toText(item));
  });
}
