import { createFilesMatcher, findTsconfig, parseTsconfig } from 'get-tsconfig';
import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CannotCheck, pathFrom } from './report.js';

type Config = ReturnType<typeof parseTsconfig>;

/** A `tsconfig.json`, with what it extends merged in. */
export interface Project {
  readonly path: string;
  readonly config: Config;
}

/** Nothing is emitted, and no rule of style applies to generated code. The rest stays the user's. */
const overrides = {
  noEmit: true,
  noCheck: false,
  emitDeclarationOnly: false,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
  declaration: false,
  declarationMap: false,
  declarationDir: null,
  isolatedDeclarations: false,
  allowImportingTsExtensions: true,
  noErrorTruncation: true,
  noUnusedLocals: false,
  skipLibCheck: true,
};

/** Finds the project of each script, and reads each `tsconfig.json` once. */
export class Projects {
  readonly #folder: string;
  readonly #chosen: string | undefined;
  readonly #read = new Map<string, Project & { includes(file: string): unknown }>();

  /** `chosen` is a `tsconfig.json` or its folder, to use in place of the nearest one. */
  constructor(folder: string, chosen: string | undefined) {
    this.#folder = folder;
    this.#chosen = chosen === undefined ? undefined : configAt(resolve(folder, chosen));
    if (this.#chosen && !existsSync(this.#chosen)) {
      throw new CannotCheck(
        `There is no ${pathFrom(folder, this.#chosen)}. Give --project the path of a tsconfig.json.`,
      );
    }
  }

  /** The nearest project, or if that only lists others, as Vite's templates do, the one that has the script. */
  of(script: string): Project {
    const path = this.#chosen ?? findTsconfig(dirname(script));
    if (!path) {
      throw new CannotCheck(
        `No tsconfig.json applies to ${pathFrom(this.#folder, script)}. Make one with "npx tsc --init", or name one with --project.`,
      );
    }
    const nearest = this.#load(resolve(path));
    if (nearest.includes(script)) return nearest;
    const listed = (nearest.config.references ?? [])
      .map((reference) => configAt(resolve(dirname(path), reference.path)))
      .filter((it) => existsSync(it));
    return listed.map((it) => this.#load(it)).find((it) => it.includes(script)) ?? nearest;
  }

  #load(path: string): Project & { includes(file: string): unknown } {
    if (!this.#read.has(path)) {
      try {
        const config = parseTsconfig(path);
        this.#read.set(path, { path, config, includes: createFilesMatcher({ path, config }) });
      } catch (error) {
        throw new CannotCheck(
          `${pathFrom(this.#folder, path)} cannot be read, so mend it first: ${(error as Error).message}`,
        );
      }
    }
    return this.#read.get(path)!;
  }
}

/** A project of some more files, with the user's settings and global declarations. */
export function extendProject(
  { path, config }: Project,
  files: readonly string[],
  hasJavaScript: boolean,
): object {
  const folder = dirname(path);
  const absolute = (paths: readonly string[] = []): string[] =>
    paths.map((it) => resolve(folder, it));
  const isDefault = !config.include && !config.files;
  return {
    extends: path,
    compilerOptions: {
      ...overrides,
      rootDir: resolve(folder, '/'),
      ...(hasJavaScript && { allowJs: true }),
    },
    files: [...absolute(config.files), ...files],
    include: absolute(isDefault ? ['**/*'] : config.include),
    exclude: absolute(config.exclude),
  };
}

function configAt(path: string): string {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? join(path, 'tsconfig.json')
    : path;
}
