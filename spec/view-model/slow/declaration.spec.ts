import ts from 'typescript';
import { expect, it } from 'vitest';

it('declares ViewModel with its public members alone, and with no index signature', () => {
  const file = 'lib/view-model/view-model.ts';
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ts.sys.getCurrentDirectory());
  const overrides = { noEmit: false, declarationMap: false, removeComments: true, types: [] };
  const program = ts.createProgram([file], { ...options, ...overrides });
  let declaration;
  program.emit(program.getSourceFile(file), (_, text) => (declaration = text), undefined, true);

  const members = /class ViewModel \{(.*)\}/s
    .exec(declaration)[1]
    .trim()
    .split(/\s*\n\s*/);
  expect(members).toEqual([
    '#private;',
    'get disposed(): boolean;',
    'get active(): boolean;',
    'get signal(): AbortSignal;',
    'activate(): Subscription;',
    'protected onActivate(scope: object): void;',
    'protected onDispose(): void;',
    'dispose(): void;',
    '[Symbol.dispose](): void;',
  ]);
});
