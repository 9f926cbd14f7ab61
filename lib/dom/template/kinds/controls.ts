import { subjects } from '../../converters/converter.js';
import { attachChecked, attachValue } from '../../forms/attach-control.js';
import { items, rowKeys, type RowKeyOf } from '../../forms/choices.js';
import { toText } from '../../writers/text.js';
import type { Attach, Declaration } from '../declaration.js';
import { fieldLocator } from '../field-locator.js';
import { checkShowsLocalText } from '../grammars.js';
import { oneWay, unchanged } from '../one-way.js';
import { Scope } from '../scope.js';
import { converterOf } from '../surroundings.js';
import { dottedName } from '../syntax.js';

export function value(declaration: Declaration): Attach {
  const { element, around, converterArgument: argument } = declaration;
  if (element.localName === 'option') return giveItem(declaration, setOptionValue);
  const converter = converterOf(declaration);
  if (converter && subjects.has(converter)) checkShowsLocalText(element);
  const spec = {
    parts: around.builtIn.controls,
    event: dottedName(declaration) || undefined,
    converter,
    argument,
  };
  const locate = fieldLocator(declaration);
  return (binding, scope) => attachValue({ ...spec, binding, locate: () => locate(scope) });
}

export function checked(declaration: Declaration): Attach {
  const locate = fieldLocator(declaration);
  const { around, negate } = declaration;
  const spec = {
    parts: around.builtIn.controls,
    event: dottedName(declaration) || undefined,
    negate,
  };
  return (binding, scope) => attachChecked({ ...spec, binding, locate: () => locate(scope) });
}

export function item(declaration: Declaration): Attach {
  return giveItem(declaration, (item, element) => items.set(element, item));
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
