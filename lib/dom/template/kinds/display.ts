import { unshadowed } from '../../engine/unshadowed.js';
import {
  classNamesWriter,
  styleWriter,
  toClassNames,
  toStyle,
  writeShown,
} from '../../writers/appearance.js';
import {
  attributeWriter,
  propertyWriter,
  toAttribute,
  type AttributeValue,
} from '../../writers/attributes.js';
import { setDisabled, withdrawDisabled } from '../../writers/disabling.js';
import { readProgress, writeProgress } from '../../writers/progress.js';
import { toText, writeText } from '../../writers/text.js';
import { awaitUpgrade } from '../../writers/upgrade.js';
import type { Attach, Declaration } from '../declaration.js';
import { oneWay, unchanged } from '../one-way.js';
import { dottedName } from '../syntax.js';

export function classes(declaration: Declaration): Attach {
  const name = dottedName(declaration);
  if (name)
    return oneWay(
      declaration,
      Boolean,
      (on, element) => unshadowed(element).classList.toggle(name, on),
      'condition',
    );
  return oneWay(declaration, toClassNames, classNamesWriter(), 'text');
}

export function style(declaration: Declaration): Attach {
  return oneWay(declaration, toStyle, styleWriter(dottedName(declaration)), 'text');
}

export function show(declaration: Declaration): Attach {
  return oneWay(declaration, Boolean, writeShown, 'condition');
}

export function text(declaration: Declaration): Attach {
  return oneWay(declaration, toText, writeText, 'text');
}

export function progress(declaration: Declaration): Attach {
  return oneWay(declaration, readProgress, writeProgress);
}

export function attr(declaration: Declaration): Attach {
  const name = dottedName(declaration);
  const toText = (value: unknown): AttributeValue => toAttribute(name, value);
  return setsDisabled(declaration)
    ? disabling(declaration, (value) => toText(value) !== null)
    : oneWay(declaration, toText, attributeWriter(name), 'text');
}

export function prop(declaration: Declaration): Attach {
  if (setsDisabled(declaration)) return disabling(declaration, Boolean);
  const name = dottedName(declaration);
  const attach = oneWay(declaration, unchanged, propertyWriter(name));
  return (binding, scope) => {
    attach(binding, scope);
    awaitUpgrade(binding, name);
  };
}

export function enabled(declaration: Declaration): Attach {
  return disabling(declaration, (value) => !value);
}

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
