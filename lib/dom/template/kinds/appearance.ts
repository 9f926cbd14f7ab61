import { unshadowed } from '../../engine/unshadowed.js';
import { classNamesWriter, toClassNames } from '../../writers/classes.js';
import { styleWriter, toStyle } from '../../writers/style.js';
import { writeShown } from '../../writers/visibility.js';
import type { BindingKind } from '../binding-kind.js';
import { dottedName } from '../declaration.js';
import { oneWay } from '../one-way.js';

/** `class.name: path` for one class, and `class: path` for any number. */
export const classes: BindingKind = {
  syntax: { call: true, negation: true, converter: true, modifiers: 'optional' },
  accepts: 'anything',
  starts: 'display',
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

/** `style.name: path` */
export const style: BindingKind = {
  syntax: { call: true, converter: true, modifiers: 'required' },
  accepts: 'anything',
  starts: 'display',
  compile: (declaration) =>
    oneWay(declaration, toStyle, styleWriter(dottedName(declaration)), 'text'),
};

/** `show: path` */
export const show: BindingKind = {
  syntax: { call: true, negation: true, converter: true },
  accepts: 'anything',
  starts: 'display',
  compile: (declaration) => oneWay(declaration, Boolean, writeShown, 'condition'),
};
