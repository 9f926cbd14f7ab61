import { relative, sep } from 'node:path';
import { positionIn } from '../support/position.js';
import type { Span } from './source-text.js';

export interface Mistake {
  readonly span: Span;
  readonly message: string;
  /** Whether it may be meant, so that it fails only a strict check. */
  readonly isWarning?: boolean;
}

/** What one run of the checker found. */
export interface Report {
  /** With the warnings. */
  readonly mistakes: readonly Mistake[];
  /** How many `data-bind` attributes were checked. */
  readonly checked: number;
  /** The `data-bind` attributes that were not, since nothing names their view model. */
  readonly untyped: readonly Span[];
}

/** Why the checker cannot run. Its message names the cause and the remedy. */
export class CannotCheck extends Error {}

/** How much of a long line, such as one of minified markup, is shown on either side of a mistake. */
const context = 80;
const mostFilesListed = 5;

export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

/** What makes a check fail. */
export function failuresOf({ mistakes }: Report, strict = false): Mistake[] {
  return mistakes.filter(({ isWarning }) => strict || !isWarning);
}

export function messageOf({ message, isWarning }: Mistake): string {
  return isWarning ? `warning: ${message}` : message;
}

/** `file:line:column - message`, and then the line with a caret. */
export function formatMistake(mistake: Mistake, folder: string): string {
  return `${placeOf(mistake.span, folder)} - ${messageOf(mistake)}\n\n${frameOf(mistake.span)}`;
}

/** The line of a span, with the span marked below it. */
export function frameOf(span: Span): string {
  const { file, start, end } = span;
  const { line, column } = positionIn(span.file.text, span.start);
  const before = file.text.slice(start - Math.min(column - 1, context), start).trimStart();
  const [after = ''] = file.text.slice(start, start + context).split(/[\r\n]/);
  const marks = '^'.repeat(Math.max(1, Math.min(end - start, after.length)));
  const gutter = `${line} | `;
  return `${gutter}${before}${after}\n${'| '.padStart(gutter.length)}${before.replace(/[^\t]/gu, ' ')}${marks}`;
}

export function formatReport(report: Report, folder: string): string {
  const mistakes = report.mistakes.map((mistake) => formatMistake(mistake, folder));
  return [...mistakes, formatSummary(report, folder)].join('\n\n');
}

export function formatSummary({ mistakes, checked, untyped }: Report, folder: string): string {
  const warnings = mistakes.filter(({ isWarning }) => isWarning).length;
  const andWarnings = warnings ? ` and ${count(warnings, 'warning')}` : '';
  const lines = [
    `${count(mistakes.length - warnings, 'mistake')}${andWarnings} in ${count(checked, 'data-bind attribute')}.`,
  ];
  if (untyped.length) {
    const firsts = untyped.filter((span, at) => span.file !== untyped[at - 1]?.file);
    const listed = firsts.slice(0, mostFilesListed).map((span) => `  ${placeOf(span, folder)}`);
    if (firsts.length > listed.length)
      listed.push(`  and ${count(firsts.length - listed.length, 'more file')}`);
    lines.push(
      `Not checked: ${count(untyped.length, 'attribute')} with no known view model. Add data-view-model="./file.ts#Class" to an element around:`,
      ...listed,
    );
  } else if (!checked) {
    lines.push('No data-bind was found in an HTML file or a defineView template.');
  }
  return lines.join('\n');
}

function placeOf(span: Span, folder: string): string {
  const { line, column } = positionIn(span.file.text, span.start);
  return `${pathFrom(folder, span.file.path)}:${line}:${column}`;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
