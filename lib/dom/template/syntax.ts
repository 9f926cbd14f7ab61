import { isUnsafeName } from '../../support/property-names.js';
import { WeakbindError } from '../../support/weakbind-error.js';

/** A dotted path, or a literal. */
export type Term = { readonly path: readonly string[] } | { readonly literal: unknown };

/** One `name: value` pair of a `data-bind` attribute. */
export interface Pair {
  /** Up to the first dot: `class` in `class.w-1.5`. */
  readonly name: string;
  /** The rest of the name, split at its dots. */
  readonly modifiers: readonly string[];
  readonly negate: boolean;
  readonly term: Term;
  /** What stands in brackets after the path. */
  readonly argument: Term | undefined;
  readonly converter: string | undefined;
  readonly converterArgument: string | undefined;
}

const maxLength = 4096;
const quoted = `'[^']*'|"[^"]*"`;
const term = `(${quoted}|[^\\s()|!'"]+)`;
const pairs = new RegExp(`(?:${quoted}|[^;])+`, 'g');
const value = new RegExp(
  `^(!\\s*)?${term}\\s*(?:\\(\\s*(?:${term}\\s*)?\\)\\s*)?(?:\\|\\s*([\\w$-]+)\\s*(?::([^|]*))?)?$`,
);
const path = /^[\p{ID_Start}_$][\p{ID_Continue}$]*(\.[\p{ID_Continue}$]+)*$/u;
const keywords = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** The text of each pair. A semicolon inside quotes does not split. */
export function splitPairs(attribute: string): string[] {
  if (attribute.length > maxLength) {
    fail(
      `It has ${attribute.length} characters, and the limit is ${maxLength}. Move logic to the view model.`,
    );
  }
  return (attribute.match(pairs) ?? []).map((text) => text.trim()).filter(Boolean);
}

export function parsePair(text: string): Pair {
  // A name may hold colons, as `class.md:flex` does, so a colon before a space is tried first.
  const [, fullName, rest] =
    /^([^\s'"]+?)\s*:\s(.*)$/s.exec(text) ??
    /^([^\s:]+)\s*:(.*)$/s.exec(text) ??
    fail(`"${text}" is not a pair. Write "name: path", and split pairs with ";".`);
  const [, not, main, argument, converter, converterArgument] =
    value.exec(rest!.trim()) ?? failValue(rest!.trim());
  const [name, ...modifiers] = fullName!.split('.');
  return {
    name: name!,
    modifiers,
    negate: !!not,
    term: parseTerm(main!),
    argument: argument === undefined ? undefined : parseTerm(argument),
    converter,
    converterArgument: converterArgument?.trim() || undefined,
  };
}

function parseTerm(text: string): Term {
  if (/^['"]/.test(text)) return { literal: text.slice(1, -1) };
  if (/^-?\d+(\.\d+)?$/.test(text)) return { literal: Number(text) };
  if (keywords.has(text)) return { literal: keywords.get(text) };
  if (!path.test(text)) failValue(text);
  const names = text.split('.');
  const unsafe = names.find(isUnsafeName);
  if (unsafe) {
    throw new WeakbindError(
      'unsafe-binding',
      `A path may not hold "${unsafe}". Add a getter to the view model.`,
    );
  }
  return { path: names };
}

function failValue(text: string): never {
  fail(
    `"${text}" is not a path like "user.name". Split pairs with ";", and move expressions to a getter.`,
  );
}

function fail(message: string): never {
  throw new WeakbindError('binding-syntax', message);
}
