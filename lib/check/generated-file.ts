import type { Mistake } from './report.js';
import type { Span } from './source-text.js';

/** One of `tsc`'s errors. */
export interface Diagnostic {
  readonly code: number;
  readonly message: string;
}

/** A `Finding` of `type-rules.ts`, with its types as `tsc` printed them. */
export interface Finding {
  readonly code: string;
  readonly first: string;
  readonly second: string;
}

/** Where a line comes from, and how to word what `tsc` finds in it. */
export interface Expectation {
  readonly span: Span;
  readonly word: (finding: Finding) => string;
  /** Another line, which must have an error too. With `codes`, one of those. */
  readonly onlyIf?: { readonly line: number; readonly codes?: readonly number[] };
}

/** The name under which a generated file imports the type rules. */
export const rules = '$weakbind';

/** Code for `tsc` alone. Each statement has a line to itself, so an error's line says what it is about. */
export class GeneratedFile {
  readonly #parts: string[] = [];
  readonly #expectations = new Map<number, Expectation>();
  #line = 1;
  #variables = 0;

  constructor(readonly name: string) {}

  get text(): string {
    return `${this.#parts.join('')}\nimport * as ${rules} from './rules.mjs';\n`;
  }

  append(text: string): void {
    this.#parts.push(text);
    this.#line += text.match(/\r\n|[\r\n\u2028\u2029]/g)?.length ?? 0;
  }

  /** Adds a statement, and gives its line. */
  statement(code: string, expectation?: Expectation): number {
    const line = this.#line;
    if (expectation) this.#expectations.set(line, expectation);
    this.append(`${code};\n`);
    return line;
  }

  /** Adds a constant, and gives its name. */
  constant(value: string, expectation?: Expectation): string {
    const name = `${rules}${++this.#variables}`;
    this.statement(`const ${name} = ${value}`, expectation);
    return name;
  }

  /** Calls a rule that has an `ok` parameter, and gives the name of its result. */
  check(rule: string, args: readonly string[], expectation: Expectation): string {
    return this.constant(`${rules}.${rule}(${[...args, 'true'].join(', ')})`, expectation);
  }

  /** Any other error is in the user's own code, or follows from one there, and is passed over. */
  mistakes(errors: ReadonlyMap<number, readonly Diagnostic[]>): Mistake[] {
    return [...errors].flatMap(([line, diagnostics]) => {
      const expectation = this.#expectations.get(line);
      const finding = findingIn(diagnostics);
      if (!expectation || !finding) return [];
      const { span, word, onlyIf } = expectation;
      const confirms = ({ code }: Diagnostic): boolean => onlyIf?.codes?.includes(code) ?? true;
      if (onlyIf && !errors.get(onlyIf.line)?.some(confirms)) return [];
      return [{ span, message: word(finding).trim() }];
    });
  }
}

export function findingIn(diagnostics: readonly Diagnostic[] = []): Finding | undefined {
  const pattern = /Finding<"([\w-]+)", (.*), "~", (.*), "~">/;
  const [, code, first, second] =
    diagnostics.map(({ message }) => pattern.exec(message)).find(Boolean) ?? [];
  return code ? { code, first: first!, second: second! } : undefined;
}

/** The members of a printed union of strings. */
export function namesIn(union: string): string[] {
  return [...union.matchAll(/"((?:[^"\\]|\\.)*)"/g)].map(([, name]) => name!);
}
