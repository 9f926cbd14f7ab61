import { relative, resolve } from 'node:path';
import ts from 'typescript';
import { checkout } from './shell.js';

/**
 * Type-checks files, and gives each error as `file:line: message`. With `folder`, it checks only
 * those files of the program that are in it.
 */
export function compile(files: string[], compilerOptions: object, folder?: string) {
  const { options, errors } = ts.convertCompilerOptionsFromJson(
    { ...compilerOptions, strict: true, noEmit: true, typeRoots: ['node_modules/@types'] },
    checkout,
  );
  const program = ts.createProgram(files, options);
  const checked = folder
    ? program.getSourceFiles().filter(({ fileName }) => resolve(fileName).startsWith(folder))
    : [undefined];
  if (!checked.length) throw new Error(`The program has no file in ${folder}.`);
  const found = [...errors, ...checked.flatMap((file) => ts.getPreEmitDiagnostics(program, file))];
  return found.map(({ file, start = 0, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, '\n');
    if (!file) return message;
    const { line } = file.getLineAndCharacterOfPosition(start);
    return `${relative(checkout, file.fileName)}:${line + 1}: ${message}`;
  });
}
