import { readProgress, writeProgress } from '../../writers/progress.js';
import type { BindingKind } from '../binding-kind.js';
import { oneWay } from '../one-way.js';

/** `progress: command` */
export const progress: BindingKind = {
  syntax: { call: true },
  accepts: 'async-command',
  starts: 'display',
  compile: (declaration) => oneWay(declaration, readProgress, writeProgress),
};
