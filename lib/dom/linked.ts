// What takes the place of `built-in.ts` under the Vite plugin's `link`. Each part starts as a stand-in
// that throws. A module with a template imports what puts the real one there, so the parts of a lazy
// chunk reach the roots that are bound already.

import { WeakbindError, type ErrorCode } from '../support/weakbind-error.js';
import type { BindingKind } from './template/declaration.js';
import { builtInNames } from './template/read-attribute.js';

export const converterNames = ['number', 'currency', 'percent', 'date'];
export const termNames = ['comparison', 'interpolation'];
/** The parts of controls, by the binding that needs them. */
export const controlNames = {
  value: ['select', 'editable', 'custom', 'date', 'converter', 'refuse'],
  checked: ['checkbox', 'radio'],
};

export const builtIn = {
  kinds: Object.fromEntries(builtInNames.map((name) => [name, missingKind(name)])),
  converters: addMissing({}, converterNames, 'unknown-converter'),
  terms: addMissing({}, termNames, 'unknown-binding'),
  controls: Object.entries(controlNames).reduce(
    (table, [kind, names]) => addMissing(table, names, 'unknown-binding', kind),
    {},
  ),
};

export function link(table: keyof typeof builtIn, name: string, part: object): void {
  if (table !== 'kinds') {
    Object.defineProperty(builtIn[table], name, { value: part });
    return;
  }
  // In place, since each root has its own table of the kinds, and one of their grammars.
  const [standIn, kind] = [builtIn.kinds[name]!, part as BindingKind];
  Object.assign(standIn.grammar, { check: undefined }, kind.grammar);
  Object.assign(standIn, { ...kind, grammar: standIn.grammar });
}

function missingKind(name: string): BindingKind {
  const refuse = (): never => refuseUnlinked('unknown-binding', name);
  const syntax = { negation: true, converter: true, call: true, modifiers: 'optional' } as const;
  return { grammar: { syntax, check: refuse }, compile: refuse };
}

function addMissing(table: object, names: string[], code: ErrorCode, include?: string): object {
  for (const name of names) {
    const get = (): never => refuseUnlinked(code, include ?? name);
    Object.defineProperty(table, name, { get, configurable: true, enumerable: true });
  }
  return table;
}

function refuseUnlinked(code: ErrorCode, name: string): never {
  throw new WeakbindError(
    code,
    `This use of "${name}" is not linked, as no template in the app's modules has one like it. Give the Vite plugin link: { include: ['${name}'] }.`,
  );
}
