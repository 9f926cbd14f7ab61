import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CannotCheck } from './report.js';

export const markupFile = /\.html?$/i;
export const scriptFile = /\.([cm]?[jt]s|[jt]sx)$/;

/** Where tools write, beside a `package.json`. The markup there is a copy. */
const outputFolders = ['dist', 'build', 'out', 'coverage'];

export interface Found {
  readonly files: string[];
  /** The folders that were searched. */
  readonly folders: string[];
}

/** The HTML files and scripts at or under some paths, which are relative to `folder`. */
export function findFiles(
  folder: string,
  paths: readonly string[],
  skipped: readonly string[] = [],
): Found {
  const files = new Set<string>();
  const folders: string[] = [];

  const search = (parent: string): void => {
    folders.push(parent);
    const entries = readdirSync(parent, { withFileTypes: true });
    const isPackage = entries.some(({ name }) => name === 'package.json');
    for (const entry of entries) {
      const { name } = entry;
      const path = join(parent, name);
      if (isHidden(name) || skipped.includes(path)) continue;
      if (entry.isDirectory()) {
        if (!isPackage || !outputFolders.includes(name)) search(path);
      } else if (isReadable(name) && statSync(path, { throwIfNoEntry: false })?.isFile()) {
        files.add(path);
      }
    }
  };

  for (const given of paths.length ? paths : ['.']) {
    const path = resolve(folder, given);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats)
      throw new CannotCheck(
        `There is no "${given}". Pass a file or a folder, relative to the current folder.`,
      );
    if (stats.isDirectory()) search(path);
    else if (isReadable(path)) files.add(path);
    else
      throw new CannotCheck(
        `"${given}" is neither HTML nor a script. Pass a .html or .ts file, or a folder.`,
      );
  }
  return { files: [...files].sort(), folders };
}

/** Whether a file or a folder of this name is none of the user's source. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

function isReadable(name: string): boolean {
  return markupFile.test(name) || scriptFile.test(name);
}
