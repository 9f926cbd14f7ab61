import { converters } from '../../converters/built-in.js';
import { Conversion } from '../../converters/conversion.js';
import { isCustomElement } from '../../engine/node-types.js';
import { attachChecked, needsCheckable } from '../../forms/checked.js';
import { items, rowKeys, type RowKeyOf } from '../../forms/choices.js';
import { attachValue, needsControl, takesChecked } from '../../forms/value.js';
import { toText } from '../../writers/text.js';
import type { BindingKind, Markup } from '../binding-kind.js';
import { converterOf, dottedName, invalid, type Attach, type Declaration } from '../declaration.js';
import { fieldLocator } from '../field-locator.js';
import { oneWay, unchanged } from '../one-way.js';
import { Scope } from '../scope.js';

/** Inputs whose value is in one notation everywhere, whatever they show. */
export const machineTextTypes = ['number', 'range', 'date'];

/** `value: path`, `value.change: path` and `value.own-event: path`. On an `<option>` it goes one way. */
export const value: BindingKind = {
  syntax: { call: true, converter: true, modifiers: 'optional' },
  accepts: 'control-value',
  starts: 'control',
  check(markup) {
    const { element } = markup;
    const { localName } = element;
    if (localName === 'option') return;
    if (markup.args?.length)
      invalid('value takes no argument, as it writes to its path. Remove it.');
    if (isCustomElement(element)) return;
    const event = dottedName(markup);
    if (!['', 'input', 'change'].includes(event)) {
      invalid(`There is no "value.${event}". Did you mean "value.change"?`);
    }
    const type = inputTypeOf(markup);
    if (type === 'checkbox' || type === 'radio') invalid(takesChecked(type));
    const isEditable =
      element.getAttribute('contenteditable') !== null || binds(markup, 'contenteditable');
    if (!['input', 'textarea', 'select'].includes(localName) && !isEditable) invalid(needsControl);
  },
  compile(declaration) {
    const { element, converterArgument } = declaration;
    if (element.localName === 'option') return giveItem(declaration, setOptionValue);
    const converter = converterOf(declaration);
    const { type } = element as HTMLInputElement;
    if (machineTextTypes.includes(type) && Object.values<unknown>(converters).includes(converter)) {
      invalid(`A ${type} input cannot show local text. Drop the converter, or use type="text".`);
    }
    const event = dottedName(declaration) || 'input';
    const locate = fieldLocator(declaration);
    return (binding, scope) => {
      const conversion = converter && new Conversion(binding, converter, converterArgument);
      attachValue(binding, () => locate(scope), event, conversion);
    };
  },
};

/** `checked: path`, and on a custom element `checked.own-event: path`. */
export const checked: BindingKind = {
  syntax: { negation: true, modifiers: 'optional' },
  accepts: 'checked-state',
  starts: 'control',
  check(markup) {
    if (isCustomElement(markup.element)) return;
    if (markup.modifiers.length) invalid('checked takes no name after a dot. Remove it.');
    const type = inputTypeOf(markup);
    const mayBeCheckable = type === undefined || type === 'checkbox' || type === 'radio';
    if (markup.element.localName !== 'input' || !mayBeCheckable) invalid(needsCheckable);
  },
  compile(declaration) {
    const locate = fieldLocator(declaration);
    const options = { negate: declaration.negate, event: dottedName(declaration) || undefined };
    return (binding, scope) => attachChecked(binding, () => locate(scope), options);
  },
};

/** `item: path` gives an option, a radio or a checkbox a value of any type. */
export const item: BindingKind = {
  syntax: { call: true, negation: true, converter: true },
  accepts: 'anything',
  starts: 'display',
  compile: (declaration) => giveItem(declaration, (item, element) => items.set(element, item)),
};

/** The `type` of an `<input>`, unless only the run time knows it. */
function inputTypeOf(markup: Markup): string | undefined {
  const { element } = markup;
  if (element.localName !== 'input' || binds(markup, 'type')) return undefined;
  return element.getAttribute('type')?.toLowerCase() ?? 'text';
}

/** Whether another pair of the element sets an attribute. */
function binds({ siblings }: Markup, attribute: string): boolean {
  return siblings.some(
    (pair) => ['attr', 'prop'].includes(pair.name) && dottedName(pair).toLowerCase() === attribute,
  );
}

function setOptionValue(item: unknown, option: Element): void {
  items.set(option, item);
  option.setAttribute('value', toText(item));
}

/** Where the item is a row of a list with a `key`, the choice is also known by that key. */
function giveItem(
  declaration: Declaration,
  write: (item: unknown, element: Element) => void,
): Attach {
  const attach = oneWay(declaration, unchanged, write);
  const { term, around, converter } = declaration;
  const key = around.levels.at(-1)?.key;
  if (!key || converter || !('path' in term) || term.path.join() !== '$item') return attach;

  const byList = new WeakMap<Scope, RowKeyOf>();
  return (binding, scope) => {
    const outer = scope.parent!;
    if (!byList.has(outer)) byList.set(outer, rowKeyIn(outer, key));
    rowKeys.set(binding.node, byList.get(outer)!);
    attach(binding, scope);
  };
}

// The rows of a list share the closure made here, so this function must never see a row.
function rowKeyIn(outer: Scope, key: (scope: Scope) => unknown): RowKeyOf {
  return (item) => key(new Scope(item, outer));
}
