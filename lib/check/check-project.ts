import { writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Template } from './find-templates.js';
import { generate } from './generate.js';
import { findingIn, namesIn } from './generated-file.js';
import { extendProject, type Project } from './project.js';
import { CannotCheck, pathFrom, type Mistake } from './report.js';
import { findTsc, runTsc, type TscResult } from './run-tsc.js';
import { configBeside, withScratchFolder } from './scratch-folder.js';
import { Vocabulary, type Registry } from './vocabulary.js';
import { unresolved } from './wording.js';

const rulesFile = 'rules.mts';
const cannotFindModule = [2307, 2792];
const mostLinesQuoted = 5;

/** Has the user's `tsc` check the templates of one project. Messages give paths from `folder`. */
export function checkProject(
  project: Project,
  templates: readonly Template[],
  folder: string,
): Promise<Mistake[]> {
  const tsc = findTsc(project.path);
  const hasJavaScript = templates.some(({ scriptPath }) => /\.[cm]?jsx?$/.test(scriptPath));

  return withScratchFolder(dirname(project.path), async (scratch, stopped) => {
    const write = (name: string, text: string): string => {
      writeFileSync(join(scratch, name), text);
      return join(scratch, name);
    };
    const run = async (
      vocabulary: Vocabulary,
      asBuilt: boolean,
    ): Promise<{ mistakes: Mistake[]; registry: Registry }> => {
      const { files, rulesText, mistakes } = generate(templates, vocabulary, scratch);
      const paths = [
        write(rulesFile, rulesText),
        ...files.map(({ name, text }) => write(name, text)),
      ];
      const config = configBeside(scratch);
      writeFileSync(
        config,
        JSON.stringify(extendProject(project, paths, { hasJavaScript, asBuilt })),
      );
      const result = await runTsc(tsc, config, scratch, stopped);
      const registry = readRegistry(result);
      if (!registry) throw stoppedEarly(result, project, scratch, folder);
      const found = files.flatMap((file) =>
        file.mistakes(result.errors.get(file.name) ?? new Map()),
      );
      return { mistakes: [...mistakes, ...found], registry };
    };

    const check = async (asBuilt: boolean): Promise<Mistake[]> => {
      const trusting = new Vocabulary();
      const { mistakes, registry } = await run(trusting, asBuilt);
      if (trusting.agreesWith(registry)) return mistakes;
      return (await run(new Vocabulary(registry), asBuilt)).mistakes;
    };

    // Source needs no build, and is never stale. But it may resolve only under its own settings.
    const fromSource = await check(false);
    if (!countUnresolved(fromSource) || !project.config.references?.length) return fromSource;
    const built = await check(true).catch(() => fromSource);
    return countUnresolved(built) < countUnresolved(fromSource) ? built : fromSource;
  });
}

function countUnresolved(mistakes: readonly Mistake[]): number {
  return mistakes.filter(({ message }) => message.endsWith(unresolved)).length;
}

/** The names are printed as errors. Without them, `tsc` has not checked types at all. */
function readRegistry({ errors }: TscResult): Registry | undefined {
  const lines = errors.get(rulesFile);
  if ([...(lines?.values() ?? [])].flat().some(({ code }) => cannotFindModule.includes(code))) {
    throw new CannotCheck(
      'TypeScript cannot find weakbind from this project. Install it there, and set moduleResolution to "bundler" or "nodenext".',
    );
  }
  const converters = findingIn(lines?.get(1));
  const bindings = findingIn(lines?.get(2));
  if (!converters || !bindings) return undefined;
  if ([converters.first, bindings.first].includes('string')) {
    throw new CannotCheck(
      'TemplateRegistry must list its names. Give it "typeof" an object that has no Record annotation.',
    );
  }
  const readyMadeBindings = namesIn(bindings.second);
  return {
    converters: namesIn(converters.first),
    bindings: namesIn(bindings.first).filter((name) => !readyMadeBindings.includes(name)),
    readyMadeBindings,
  };
}

function stoppedEarly(
  { output }: TscResult,
  project: Project,
  scratch: string,
  folder: string,
): CannotCheck {
  const ownPath = (path: string): string => pathFrom(folder, resolve(scratch, path));
  const lines = output
    .split(/\r?\n/)
    .filter((line) => line && !/^script-\d+\./.test(line))
    .slice(0, mostLinesQuoted)
    .map((line) =>
      line
        .replace(/^\.\.[\\/]\.weakbind-check-\w+\.json\(\d+,\d+\)/, ownPath(project.path))
        .replace(/^\.\.[\\/].*?(?=\(\d)/, ownPath),
    );
  return new CannotCheck(
    [
      'TypeScript stopped before it checked any types. Mend what it says, and run this again:',
      ...lines,
    ].join('\n  '),
  );
}
