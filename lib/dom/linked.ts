// What takes the place of `built-in.ts` under the Vite plugin's `link`. Each part starts as a stand-in
// that throws. A module with a template imports what puts the real one there, so the parts of a lazy
// chunk reach the roots that are bound already.

import { WeakbindError } from '../support/weakbind-error.js';
import type { BindingKind } from './template/declaration.js';
import { builtInNames } from './template/read-attribute.js';

export const converterNames = ['number', 'currency', 'percent', 'date'];
export const syntaxNames = [
  'Conversion',
  'comparisonReader',
  'compileCustom',
  'interpolationReader',
  'locateKey',
  'readKey',
];
/** The parts of controls, by the binding that needs them. */
export const controlNames = {
  value: ['select', 'editable', 'custom', 'date', 'converter', 'refuse', 'upgrade'],
  checked: ['checkbox', 'radio', 'upgrade'],
};

export const builtIn = {
  kinds: Object.fromEntries(builtInNames.map((name) => [name, missingKind(name)])),
  converters: addMissing({}, converterNames),
  syntax: addMissing({}, syntaxNames, 'syntax'),
  controls: addMissing(
    addMissing({}, controlNames.checked, 'checked'),
    controlNames.value,
    'value',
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
  const refuse = (): never => refuseUnlinked(name);
  const syntax = { negation: true, converter: true, call: true, modifiers: 'optional' } as const;
  return { grammar: { syntax, check: refuse }, compile: refuse };
}

function addMissing(table: object, names: string[], include?: string): object {
  for (const name of names) {
    const get = (): never => refuseUnlinked(include ?? name);
    Object.defineProperty(table, name, { get, configurable: true, enumerable: true });
  }
  return table;
}

function refuseUnlinked(name: string): never {
  const code = converterNames.includes(name) ? 'unknown-converter' : 'unknown-binding';
  const message = `This use of ${name} is not linked. Give the Vite plugin link: { include: ['${name}'] }.`;
  throw new WeakbindError(code, message);
}
