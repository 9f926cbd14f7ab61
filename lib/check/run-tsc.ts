import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Diagnostic } from './generated-file.js';
import { CannotCheck } from './report.js';

export interface TscResult {
  /** By the file's path from the folder in which `tsc` ran, and then by line. */
  readonly errors: ReadonlyMap<string, ReadonlyMap<number, readonly Diagnostic[]>>;
  readonly output: string;
}

/** The command of the TypeScript that a project has installed. TypeScript 7 has no other interface. */
export function findTsc(tsconfig: string): string {
  try {
    const manifest = createRequire(tsconfig).resolve('typescript/package.json');
    const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin: { tsc: string } };
    return join(dirname(manifest), bin.tsc);
  } catch {
    throw new CannotCheck(
      'TypeScript is not installed in this project. Run "npm install --save-dev typescript".',
    );
  }
}

export function runTsc(
  tsc: string,
  project: string,
  cwd: string,
  signal: AbortSignal,
): Promise<TscResult> {
  const args = [tsc, '--project', project, '--pretty', 'false'];
  const options = { cwd, signal, maxBuffer: Infinity };
  return new Promise((resolve) => {
    // It always fails, since generated code asks its questions by being wrong.
    execFile(process.execPath, args, options, (_, stdout, stderr) =>
      resolve({ errors: readErrors(stdout), output: stdout + stderr }),
    );
  });
}

function readErrors(output: string): TscResult['errors'] {
  const errors = new Map<string, Map<number, Diagnostic[]>>();
  for (const [, file, line, code, message] of output.matchAll(
    /^(.+?)\((\d+),\d+\): error TS(\d+): (.*)/gm,
  )) {
    const lines = errors.get(file!) ?? new Map<number, Diagnostic[]>();
    const diagnostic = { code: Number(code), message: message! };
    errors.set(file!, lines.set(Number(line), [...(lines.get(Number(line)) ?? []), diagnostic]));
  }
  return errors;
}
