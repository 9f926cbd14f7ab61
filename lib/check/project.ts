import { createFilesMatcher, createPathsMatcher, findTsconfig, parseTsconfig } from 'get-tsconfig';
import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CannotCheck, pathFrom } from './report.js';

type Config = ReturnType<typeof parseTsconfig>;

/** A `tsconfig.json`, with what it extends merged in. */
export interface Project {
  readonly path: string;
  readonly config: Config;
  includes(file: string): unknown;
  /** The projects that it refers to, at any depth, nearest first. */
  referenced(): Project[];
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
  readonly #read = new Map<string, Project>();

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
    return nearest.referenced().find((it) => it.includes(script)) ?? nearest;
  }

  #referencedBy(start: string): Project[] {
    // The loop also meets what it adds, and each path only once.
    const paths = new Set([start]);
    for (const path of paths) {
      for (const reference of this.#load(path).config.references ?? []) {
        const referenced = configAt(resolve(dirname(path), reference.path));
        if (existsSync(referenced)) paths.add(referenced);
      }
    }
    return [...paths].slice(1).map((path) => this.#load(path));
  }

  #load(path: string): Project {
    if (!this.#read.has(path)) {
      try {
        const config = parseTsconfig(path);
        const includes = createFilesMatcher({ path, config });
        this.#read.set(path, {
          path,
          config,
          includes,
          referenced: () => this.#referencedBy(path),
        });
      } catch (error) {
        throw new CannotCheck(
          `${pathFrom(this.#folder, path)} cannot be read, so mend it first: ${(error as Error).message}`,
        );
      }
    }
    return this.#read.get(path)!;
  }
}

/**
 * A project of some more files, with the user's settings and global declarations. It must stand beside
 * the user's, since `${configDir}` is the folder of the file that `tsc` is given.
 *
 * @param asBuilt - Whether to take referenced projects from their output, as `tsc` does, and not from
 * their source, as an editor does.
 */
export function extendProject(
  project: Project,
  files: readonly string[],
  { hasJavaScript, asBuilt }: { hasJavaScript: boolean; asBuilt: boolean },
): object {
  const { path, config } = project;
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
      ...(!asBuilt && config.references && { paths: pathsOf([project, ...project.referenced()]) }),
    },
    references: asBuilt ? config.references : undefined,
    files: [...absolute(config.files), ...files],
    include: absolute(isDefault ? ['**/*'] : config.include),
    exclude: absolute(config.exclude),
  };
}

/** The `paths` of several projects as one, made absolute. The source of each needs its own. */
function pathsOf(projects: readonly Project[]): Record<string, string[]> {
  const paths: Record<string, string[]> = {};
  for (const project of projects) {
    const targetsOf = createPathsMatcher(project);
    for (const pattern of Object.keys(project.config.compilerOptions?.paths ?? {})) {
      paths[pattern] = [...(paths[pattern] ?? []), ...targetsOf!(pattern)];
    }
  }
  return paths;
}

function configAt(path: string): string {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? join(path, 'tsconfig.json')
    : path;
}
