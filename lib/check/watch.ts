import { watch, type FSWatcher } from 'node:fs';
import { extname } from 'node:path';
import { findFiles, isHidden } from './find-files.js';
import { affectsCheck, RepeatedCheck } from './repeated-check.js';

/** Calls `run` now, and after each change under `folder` or `paths`, until the process is stopped. */
export function watchFolders(
  folder: string,
  paths: readonly string[],
  run: () => Promise<void>,
): void {
  let watchers: FSWatcher[] = [];
  const onChange = (_: string, name: string | null): void => {
    // A name with no ending is likely a folder's.
    if (!name || (!isHidden(name) && (affectsCheck(name) || !extname(name)))) repeated.request();
  };
  // Folder by folder, since a recursive watch would enter node_modules.
  const watchAll = (): void => {
    const { folders } = findFiles(folder, ['.', ...paths]);
    const old = watchers;
    watchers = [...new Set(folders)].map((path) =>
      watch(path, onChange).on('error', () => repeated.request()),
    );
    for (const watcher of old) watcher.close();
  };
  const repeated = new RepeatedCheck(() => {
    try {
      watchAll();
    } catch {
      // A folder has just gone. The old watchers stay, and the check says so if it matters.
    }
    return run();
  });
  watchAll();
  repeated.request();
}
