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
  /** With no words, the finding does not count. */
  readonly word: (finding: Finding) => string;
  /** TypeScript's codes for the errors that count, if those are not a rule's findings. */
  readonly codes?: readonly number[];
  /** Another line, which must have an error too. With `codes`, one of those. */
  readonly onlyIf?: { readonly line: number; readonly codes?: readonly number[] };
  /** Another line, which must have none. */
  readonly unless?: number | undefined;
}

const noFinding: Finding = { code: '', first: '', second: '' };

/** The name under which a generated file imports the type rules. */
export const rules = '$weakbind';

/** Code for `tsc` alone. Each statement has a line to itself, so an error's line says what it is about. */
export class GeneratedFile {
  readonly #parts: string[] = [];
  readonly #expectations = new Map<number, Expectation[]>();
  /** The statements of the function that is being written, by their code. */
  readonly #written = new Map<string, number>();
  #line = 1;

  constructor(readonly name: string) {}

  get text(): string {
    return `${this.#parts.join('')}\nimport * as ${rules} from './rules.mjs';\n`;
  }

  append(text: string): void {
    this.#parts.push(text);
    this.#line += text.match(/\r\n|[\r\n\u2028\u2029]/g)?.length ?? 0;
  }

  /** Adds the expression of a function, whose statements `write` adds. */
  arrowFunction(write: () => void): void {
    this.#written.clear();
    this.append('(() => {\n');
    write();
    this.append('})');
  }

  /** Adds a statement, unless the function has it already, and gives its line. */
  statement(code: string, expectation?: Expectation): number {
    return this.#once(code, expectation, () => code);
  }

  /** Adds a constant, and gives its name. */
  constant(value: string, expectation?: Expectation): string {
    return rules + this.#once(value, expectation, (line) => `const ${rules}${line} = ${value}`);
  }

  /** The line of a constant that this file has named. */
  lineOf(constant: string): number {
    return Number(constant.slice(rules.length));
  }

  /** Calls a rule that has an `ok` parameter, and gives the name of its result. */
  derive(rule: string, args: readonly string[], expectation: Expectation): string {
    return this.constant(callOf(rule, args), expectation);
  }

  /** The same, for a rule with no result. With `void`, the statement costs `tsc` no flow analysis. */
  check(rule: string, args: readonly string[], expectation: Expectation): void {
    this.statement(`void ${callOf(rule, args)}`, expectation);
  }

  /** Any other error is in the user's own code, or follows from one there, and is passed over. */
  mistakes(errors: ReadonlyMap<number, readonly Diagnostic[]>): Mistake[] {
    return [...errors].flatMap(([line, diagnostics]) => {
      const hasError = (at: number, codes?: readonly number[]): boolean =>
        !!errors.get(at)?.some(({ code }) => codes?.includes(code) ?? true);
      const finding = findingIn(diagnostics);
      const isWarning = !!finding?.code.startsWith('suspect-');
      const isMet = ({ codes, onlyIf, unless }: Expectation): boolean =>
        (codes ? hasError(line, codes) : !!finding) &&
        (!onlyIf || hasError(onlyIf.line, onlyIf.codes)) &&
        (!unless || !hasError(unless));
      return (this.#expectations.get(line) ?? [])
        .filter(isMet)
        .map(({ span, word }) => ({ span, message: word(finding ?? noFinding).trim(), isWarning }))
        .filter(({ message }) => message);
    });
  }

  #once(
    key: string,
    expectation: Expectation | undefined,
    write: (line: number) => string,
  ): number {
    const line = this.#written.get(key) ?? this.#line;
    if (line === this.#line) {
      this.#written.set(key, line);
      this.append(`${write(line)};\n`);
    }
    if (expectation)
      this.#expectations.set(line, [...(this.#expectations.get(line) ?? []), expectation]);
    return line;
  }
}

function callOf(rule: string, args: readonly string[]): string {
  return `${rules}.${rule}(${args.join(', ')}, true)`;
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
