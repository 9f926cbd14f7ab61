// The tree that a `data-bind` attribute is parsed to. Each `at` is an offset in the attribute's text.

/** One `name: value` pair. A bare `else` has the term `true`, at the offset of its name. */
export interface Pair extends Expression {
  /** Up to the first dot: `class` in `class.w-1.5`. */
  readonly name: string;
  readonly at: number;
  /** The rest of the name, split at its dots. One in quotes is not split, and has lost its quotes. */
  readonly modifiers: readonly string[];
  readonly modifiersAt: readonly number[];
}

/** `!term(term, term) | converter:argument`, after a pair's colon or in the braces of `$'…'`. */
export interface Expression {
  readonly negate: boolean;
  readonly term: Term;
  /** What stands in round brackets after the path, if there are any brackets. */
  readonly args: readonly Term[] | undefined;
  readonly converter: string | undefined;
  readonly converterAt: number | undefined;
  readonly converterArgument: string | undefined;
}

export type Term = Path | Literal | Comparison | Interpolation;

/** `left == right` or `left != right` */
export interface Comparison {
  readonly left: Term;
  readonly operator: '==' | '!=';
  readonly right: Term;
  readonly at: number;
}

/** `$'Hello {name}!'` */
export interface Interpolation {
  /** The text around the values, so there is one more of these. */
  readonly texts: readonly string[];
  readonly values: readonly Expression[];
  /** All of it, as it is written. */
  readonly source: string;
  readonly at: number;
}

export interface Literal {
  readonly literal: string | number | boolean | null;
  readonly at: number;
}

export interface Path {
  readonly steps: readonly [NameStep, ...Step[]];
  /** Each step as it is written: `answers`, `[key]`, `text`. */
  readonly path: readonly string[];
  readonly at: number;
}

export type Step = NameStep | KeyStep;

/** `name` in `user.name`. */
export interface NameStep {
  readonly name: string;
  readonly at: number;
}

/** `[key]` in `answers[key]`. */
export interface KeyStep {
  readonly key: Term;
  readonly at: number;
}

/** A term, and all the terms inside it. */
export function termsIn(term: Term): Term[] {
  return [term, ...childrenOf(term).flatMap(termsIn)];
}

function childrenOf(term: Term): Term[] {
  if ('steps' in term) return term.steps.flatMap((step) => ('key' in step ? [step.key] : []));
  if ('values' in term) return term.values.flatMap(termsOf);
  return 'operator' in term ? [term.left, term.right] : [];
}

function termsOf({ term, args = [] }: Expression): Term[] {
  return [term, ...args];
}

/** The paths in a term, itself included. */
export function pathsIn(term: Term): Path[] {
  return termsIn(term).filter((it) => 'path' in it);
}

/** The names of an expression's converters, with those inside `$'…'`. */
export function convertersIn(expression: Expression): string[] {
  const inside = termsOf(expression)
    .flatMap(termsIn)
    .flatMap((term) => ('values' in term ? term.values : []));
  return [expression, ...inside].flatMap(({ converter }) => converter ?? []);
}

/** Whether a path starts at `$event` or `$value`, which only an event's arguments may. */
export function startsAtEvent({ steps: [{ name }] }: Path): boolean {
  return name === '$event' || name === '$value';
}

/** The name after the first dot: `w-1.5` in `class.w-1.5`. */
export function dottedName({ modifiers }: Pair): string {
  return modifiers.join('.');
}
