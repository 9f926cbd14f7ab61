import { checkInert, toText, writeText } from '../../writers/text.js';
import type { BindingKind } from '../binding-kind.js';
import { oneWay } from '../one-way.js';

/** `text: path` */
export const text: BindingKind = {
  syntax: { call: true, negation: true, converter: true },
  accepts: 'anything',
  starts: 'display',
  check: ({ element }) => checkInert(element),
  compile: (declaration) => oneWay(declaration, toText, writeText, 'text'),
};
