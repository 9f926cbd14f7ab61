import {
  attributeWriter,
  checkAttributeName,
  checkPropertyName,
  propertyWriter,
  toAttribute,
  type AttributeValue,
} from '../../writers/attributes.js';
import { setDisabled, withdrawDisabled } from '../../writers/disabling.js';
import { checkInert } from '../../writers/text.js';
import { awaitUpgrade } from '../../writers/upgrade.js';
import type { BindingKind } from '../binding-kind.js';
import { dottedName, type Attach, type Declaration } from '../declaration.js';
import { oneWay, unchanged } from '../one-way.js';

/** `attr.name: path` */
export const attr: BindingKind = {
  syntax: { call: true, negation: true, converter: true, modifiers: 'required' },
  accepts: 'anything',
  starts: 'display',
  check(markup) {
    checkInert(markup.element);
    checkAttributeName(dottedName(markup));
  },
  compile(declaration) {
    const name = dottedName(declaration);
    const toText = (value: unknown): AttributeValue => toAttribute(name, value);
    return setsDisabled(declaration)
      ? disabling(declaration, (value) => toText(value) !== null)
      : oneWay(declaration, toText, attributeWriter(name), 'text');
  },
};

/** `prop.name: path` */
export const prop: BindingKind = {
  syntax: { call: true, negation: true, converter: true, modifiers: 'required' },
  accepts: 'anything',
  starts: 'display',
  check(markup) {
    checkInert(markup.element);
    checkPropertyName(dottedName(markup), markup.element);
  },
  compile(declaration) {
    if (setsDisabled(declaration)) return disabling(declaration, Boolean);
    const name = dottedName(declaration);
    const attach = oneWay(declaration, unchanged, propertyWriter(name));
    return (binding, scope) => {
      attach(binding, scope);
      awaitUpgrade(binding, name);
    };
  },
};

/** `enabled: path` */
export const enabled: BindingKind = {
  syntax: { call: true, negation: true, converter: true },
  accepts: 'anything',
  starts: 'display',
  compile: (declaration) => disabling(declaration, (value) => !value),
};

function setsDisabled(declaration: Declaration): boolean {
  return dottedName(declaration) === 'disabled' && 'disabled' in declaration.element;
}

/** Every way to disable an element goes through one place, so that none undoes another or a command. */
function disabling(declaration: Declaration, isDisabled: (value: unknown) => boolean): Attach {
  const attach = oneWay(
    declaration,
    isDisabled,
    (disabled, element) => setDisabled(element, declaration, disabled ? 'always' : false),
    'condition',
  );
  return (binding, scope) => {
    attach(binding, scope);
    binding.onClose(() => withdrawDisabled(binding.node, declaration));
  };
}
