import { checkProject } from './check-project.js';
import { findFiles } from './find-files.js';
import { TemplateFinder, type Template } from './find-templates.js';
import { Projects, type Project } from './project.js';
import type { Mistake, Report } from './report.js';

export interface CheckOptions {
  /** What the other paths are relative to. */
  readonly folder: string;
  /** Files and folders to search. With none, `folder` is searched. */
  readonly paths?: readonly string[] | undefined;
  /** Absolute paths to leave out. */
  readonly skipped?: readonly string[] | undefined;
  /** A `tsconfig.json` or its folder. By default, the one that applies to each view model. */
  readonly project?: string | undefined;
}

/** Checks templates against their view models. It throws a `CannotCheck` if it cannot run. */
export async function check({
  folder,
  paths = [],
  skipped,
  project,
}: CheckOptions): Promise<Report> {
  const projects = new Projects(folder, project);
  const finder = new TemplateFinder();
  for (const file of findFiles(folder, paths, skipped).files) finder.read(file);

  const byProject = new Map<Project, Template[]>();
  for (const template of finder.templates) {
    const owner = projects.of(template.scriptPath);
    if (!byProject.has(owner)) byProject.set(owner, []);
    byProject.get(owner)!.push(template);
  }
  const mistakes = [...finder.mistakes];
  for (const [owner, templates] of byProject) {
    mistakes.push(...(await checkProject(owner, templates, folder)));
  }
  return { mistakes: inFileOrder(mistakes), checked: finder.checked, untyped: finder.untyped };
}

/** Of several at one position, the first is kept: the rest follow from it. */
function inFileOrder(mistakes: Mistake[]): Mistake[] {
  const compare = ({ span: a }: Mistake, { span: b }: Mistake): number =>
    a.file.path.localeCompare(b.file.path) || a.start - b.start;
  const warningsLast = (a: Mistake, b: Mistake): number =>
    compare(a, b) || Number(!!a.isWarning) - Number(!!b.isWarning);
  return mistakes
    .sort(warningsLast)
    .filter((mistake, at) => !at || compare(mistakes[at - 1]!, mistake));
}
