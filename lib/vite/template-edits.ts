import { readScript } from '../check/read-script.js';
import type { SourceFile } from '../check/source-text.js';

/** An `html` literal of a script. */
export interface Literal {
  readonly markup: string;
  /** Where its tag starts, where its markup starts, and where that ends, at the closing backtick. */
  readonly tagAt: number;
  readonly start: number;
  readonly end: number;
}

/** A script's text, with the literals in it. */
export interface Version {
  readonly text: string;
  readonly literals: readonly Literal[];
}

const tagAtEnd = /[\p{ID_Continue}$]+(\s*\.\s*html)?$/u;

/** Finds the literals that a view can be made of, in order. A script that does not parse has none. */
export function readVersion(file: SourceFile): Version {
  const { text } = file;
  let templates;
  try {
    const { views, otherTemplates } = readScript(file);
    templates = [...views.map((view) => view.template), ...otherTemplates];
  } catch {
    return { text, literals: [] };
  }
  // By place, since two views may share one literal.
  const literals = new Map<number, Literal>();
  for (const template of templates) {
    const span = template.span(0, template.text.length);
    const start = text.lastIndexOf('`', span.start - 1) + 1;
    const tag = tagAtEnd.exec(text.slice(text.lastIndexOf('\n', start - 1) + 1, start - 1))?.[0];
    const tagAt = start - 1 - (tag?.length ?? 0);
    if (tag) literals.set(start, { markup: template.text, tagAt, start, end: span.end });
  }
  return { text, literals: [...literals.values()].sort((a, b) => a.start - b.start) };
}

/** Whether two versions are the same, but for the markup in their literals. */
export function hasSameCode(a: Version, b: Version): boolean {
  return codeOf(a) === codeOf(b);
}

function codeOf({ text, literals }: Version): string {
  const between = literals.map(({ start }, at) => text.slice(literals[at - 1]?.end ?? 0, start));
  return JSON.stringify([...between, text.slice(literals.at(-1)?.end ?? 0)]);
}

/** The literal that an edit within it has made into something else, with a backtick or a `${`. */
export function brokenLiteral(before: Version, after: Version): Literal | undefined {
  if (after.literals.length >= before.literals.length) return undefined;
  return before.literals.find(({ start, end }) => {
    const [head, tail] = [before.text.slice(0, start), before.text.slice(end)];
    const isLongEnough = after.text.length >= head.length + tail.length;
    return isLongEnough && after.text.startsWith(head) && after.text.endsWith(tail);
  });
}

/** The script, with each literal between what `opening` gives and a closing bracket. No line moves. */
export function wrapLiterals({ text, literals }: Version, opening: (at: number) => string): string {
  return literals.reduceRight(
    (code, { tagAt, end }, at) =>
      `${code.slice(0, tagAt)}${opening(at)}${code.slice(tagAt, end + 1)})${code.slice(end + 1)}`,
    text,
  );
}
