import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CannotCheck } from './report.js';

/** With its dot, the wildcards of a `tsconfig.json` pass it by. */
export const scratchPrefix = '.weakbind-check-';
const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Where a scratch folder's project goes. Not `tsconfig.json`, at a change of which Vite reloads the page. */
export function configBeside(folder: string): string {
  return `${folder}.json`;
}

/**
 * Lends a new folder, and removes it and its project afterwards, or when the process is stopped. It stands inside the
 * project, so that imports resolve from it as they do from the user's own files.
 */
export async function withScratchFolder<T>(
  parent: string,
  use: (folder: string, stopped: AbortSignal) => Promise<T>,
): Promise<T> {
  const stopping = new AbortController();
  let folder: string | undefined;
  const remove = (): void => {
    process.off('exit', remove);
    for (const signal of signals) process.off(signal, onSignal);
    stopping.abort();
    if (!folder) return;
    for (const path of [folder, configBeside(folder)])
      rmSync(path, { recursive: true, force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    remove();
    // To listen was to turn off the signal's own effect.
    if (!process.listenerCount(signal)) process.kill(process.pid, signal);
  };
  process.on('exit', remove);
  for (const signal of signals) process.on(signal, onSignal);

  try {
    folder = makeFolder(parent);
    return await use(folder, stopping.signal);
  } finally {
    remove();
  }
}

function makeFolder(parent: string): string {
  try {
    return mkdtempSync(join(parent, scratchPrefix));
  } catch (error) {
    throw new CannotCheck(
      `The checker needs to write a temporary folder beside tsconfig.json, so allow that: ${(error as Error).message}`,
    );
  }
}
