import { watch, type FSWatcher } from 'node:fs';
import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import { suggestNear } from '../support/suggest.js';
import { check, type CheckOptions } from './check.js';
import { findFiles, isHidden } from './find-files.js';
import { affectsCheck, RepeatedCheck } from './repeated-check.js';
import { CannotCheck, failuresOf, formatReport } from './report.js';

const help = `Usage: weakbind check [paths…] [options]

Type-checks data-bind attributes against their view models: in HTML files, under an
element with data-view-model="./order.ts#Order", and in the templates of defineView.
It searches the given files and folders, or else the current folder.

Options:
  -p, --project <path>  The tsconfig.json to use. Default: that of each view model.
      --strict          Fail on warnings too.
  -w, --watch           Check again after each change.
  -h, --help            Show this.

It exits with 0 when clean, 1 on mistakes, and 2 when it cannot run.`;

const options = {
  project: { type: 'string', short: 'p' },
  strict: { type: 'boolean' },
  watch: { type: 'boolean', short: 'w' },
  help: { type: 'boolean', short: 'h' },
} as const;

const exitCodes = { clean: 0, mistakes: 1, cannotRun: 2 };

/** Runs the `weakbind` command, and gives its exit code. */
export async function runCommand(args: string[], folder: string): Promise<number> {
  try {
    const { values, positionals } = readArguments(args);
    const [command, ...paths] = positionals;
    if (values.help) {
      console.log(help);
      return exitCodes.clean;
    }
    if (command === undefined) throw new CannotCheck(`Name a command.\n\n${help}`);
    if (command !== 'check')
      throw new CannotCheck(`There is no command "${command}". Run "weakbind check".`);

    const checkOptions = { folder, paths, project: values.project };
    if (!values.watch) return await checkOnce(checkOptions, values.strict);
    watchFolders(folder, paths, async () => {
      await checkOnce(checkOptions).catch(explain);
      console.log('Watching for changes.\n');
    });
    return exitCodes.clean;
  } catch (error) {
    explain(error);
    return exitCodes.cannotRun;
  }
}

function readArguments(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof options; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const { message } = error as Error;
    const unknown = /^Unknown option '(.+?)'/.exec(message)?.[1];
    const near =
      unknown &&
      suggestNear(
        unknown,
        Object.keys(options).map((name) => `--${name}`),
      );
    const cause = unknown ? `There is no option ${unknown}.` : `${message}.`;
    throw new CannotCheck(`${cause} ${near || 'See "weakbind --help".'}`);
  }
}

async function checkOnce(checkOptions: CheckOptions, strict?: boolean): Promise<number> {
  const report = await check(checkOptions);
  console.log(formatReport(report, checkOptions.folder));
  return failuresOf(report, strict).length ? exitCodes.mistakes : exitCodes.clean;
}

function explain(error: unknown): void {
  console.error(error instanceof CannotCheck ? `weakbind: ${error.message}` : error);
}

/** Calls `run` now, and after each change under `folder` or `paths`, until the process is stopped. */
function watchFolders(folder: string, paths: readonly string[], run: () => Promise<void>): void {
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
