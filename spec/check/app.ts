import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, vi } from 'vitest';
import { runCommand } from '../../lib/check/command-line.js';
import { checkout, removeFolder, scratchFolder, writeFiles } from '../package/support/shell.js';

const folders = [];
afterAll(() => folders.splice(0).forEach(removeFolder));

export const compilerOptions = {
  strict: true,
  target: 'ES2023',
  module: 'ESNext',
  moduleResolution: 'bundler',
  lib: ['ES2023', 'DOM'],
  types: [],
  paths: { weakbind: [`${checkout}/lib/index.ts`], 'weakbind/*': [`${checkout}/lib/*.ts`] },
};

/** An app outside the checkout, which has the checkout's TypeScript and takes weakbind from the source. */
export function app(files: Record<string, string>, { installed = true, configured = true } = {}) {
  const folder = scratchFolder();
  folders.push(folder);
  if (installed)
    symlinkSync(join(checkout, 'node_modules'), join(folder, 'node_modules'), 'junction');
  if (configured) writeFiles(folder, { 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  writeFiles(folder, files);
  return folder;
}

/** Runs the command in this process. */
export async function weakbind(folder: string, ...args: string[]) {
  const lines = [];
  const print = (text) => lines.push(String(text));
  const spies = ['log', 'error'].map((level) => vi.spyOn(console, level).mockImplementation(print));
  try {
    return { status: await runCommand(args, folder), output: lines.join('\n') };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
