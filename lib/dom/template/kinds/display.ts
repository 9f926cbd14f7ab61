import * as grammars from '../grammars.js';
import { unshadowed } from '../../engine/unshadowed.js';
import {
  attributeWriter,
  propertyWriter,
  toAttribute,
  type AttributeValue,
} from '../../writers/attributes.js';
import { classNamesWriter, toClassNames } from '../../writers/classes.js';
import { setDisabled, withdrawDisabled } from '../../writers/disabling.js';
import { readProgress, writeProgress } from '../../writers/progress.js';
import { styleWriter, toStyle } from '../../writers/style.js';
import { toText, writeText } from '../../writers/text.js';
import { awaitUpgrade } from '../../writers/upgrade.js';
import { writeShown } from '../../writers/visibility.js';
import type { Attach, BindingKind, Declaration } from '../declaration.js';
import { oneWay, unchanged } from '../one-way.js';
import { dottedName } from '../syntax.js';

export const classes: BindingKind = {
  grammar: grammars.classes,
  compile(declaration) {
    const name = dottedName(declaration);
    if (name)
      return oneWay(
        declaration,
        Boolean,
        (on, element) => unshadowed(element).classList.toggle(name, on),
        'condition',
      );
    return oneWay(declaration, toClassNames, classNamesWriter(), 'text');
  },
};

export const style: BindingKind = {
  grammar: grammars.style,
  compile: (declaration) =>
    oneWay(declaration, toStyle, styleWriter(dottedName(declaration)), 'text'),
};

export const show: BindingKind = {
  grammar: grammars.show,
  compile: (declaration) => oneWay(declaration, Boolean, writeShown, 'condition'),
};

export const text: BindingKind = {
  grammar: grammars.text,
  compile: (declaration) => oneWay(declaration, toText, writeText, 'text'),
};

export const progress: BindingKind = {
  grammar: grammars.progress,
  compile: (declaration) => oneWay(declaration, readProgress, writeProgress),
};

export const attr: BindingKind = {
  grammar: grammars.attr,
  compile(declaration) {
    const name = dottedName(declaration);
    const toText = (value: unknown): AttributeValue => toAttribute(name, value);
    return setsDisabled(declaration)
      ? disabling(declaration, (value) => toText(value) !== null)
      : oneWay(declaration, toText, attributeWriter(name), 'text');
  },
};

export const prop: BindingKind = {
  grammar: grammars.prop,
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

export const enabled: BindingKind = {
  grammar: grammars.enabled,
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
