// The tree that a `data-bind` attribute is parsed to. Each `at` is an offset in the attribute's text.

/** One `name: value` pair. */
export interface Pair {
  /** Up to the first dot: `class` in `class.w-1.5`. */
  readonly name: string;
  readonly at: number;
  /** The rest of the name, split at its dots. One in quotes is not split, and has lost its quotes. */
  readonly modifiers: readonly string[];
  readonly modifiersAt: readonly number[];
  readonly negate: boolean;
  readonly term: Term;
  /** What stands in round brackets after the path, if there are any brackets. */
  readonly args: readonly Term[] | undefined;
  readonly converter: string | undefined;
  readonly converterAt: number | undefined;
  readonly converterArgument: string | undefined;
}

export type Term = Path | Literal;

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

/** The paths in a term: itself, and those in its keys. */
export function pathsIn(term: Term): Path[] {
  if ('literal' in term) return [];
  return [term, ...term.steps.flatMap((step) => ('key' in step ? pathsIn(step.key) : []))];
}

/** Whether a path starts at `$event` or `$value`, which only an event's arguments may. */
export function startsAtEvent({ steps: [{ name }] }: Path): boolean {
  return name === '$event' || name === '$value';
}

/** The name after the first dot: `w-1.5` in `class.w-1.5`. */
export function dottedName({ modifiers }: Pair): string {
  return modifiers.join('.');
}
