import { hint } from '../../support/explanations.js';
import { isUnsafeName } from '../../support/property-names.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Comparison, Expression, NameStep, Pair, Step, Term } from './syntax.js';

/** A pair that is not parsed yet, and its offset in the attribute. */
export interface PairText {
  readonly text: string;
  readonly at: number;
}

const maxLength = 4096;
const quoted = `'[^']*'|"[^"]*"`;
const pairs = new RegExp(`(?:${quoted}|[^;])+`, 'g');
const quotedModifiers = new RegExp(`(?<=\\.)(?:${quoted})(?=[.:\\s])`, 'g');
/** In `$'…'`, a doubled brace, or a value in braces. */
const braces = new RegExp(`{{|}}|{((?:${quoted}|[^}])*)(}?)`, 'g');
const tokens = {
  string: new RegExp(quoted, 'y'),
  interpolation: new RegExp(`\\$(?:${quoted})`, 'y'),
  operator: /[=!]=/y,
  number: /-?\d+(\.\d+)?/y,
  firstName: /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy,
  name: /[\p{ID_Continue}$]+/uy,
  converter: /[\w$-]+/y,
  converterArgument: /[^|]*/y,
  space: /\s*/y,
};
const keywords = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** The text of each pair. A semicolon inside quotes does not split. */
export function splitPairs(attribute: string): PairText[] {
  if (attribute.length > maxLength) {
    fail(
      `It has ${attribute.length} characters, and the limit is ${maxLength}.${hint('Move logic to the view model.')}`,
    );
  }
  return [...attribute.matchAll(pairs)]
    .map(({ 0: text, index }) => ({ text: text.trim(), at: index + text.search(/\S/) }))
    .filter(({ text }) => text);
}

/** Parses a pair that stands at the offset `at` of its attribute. */
export function parsePair(text: string, at = 0): Pair {
  if (text === 'else') {
    return { name: text, at, modifiers: [], modifiersAt: [], ...parseExpression('true', at) };
  }
  // What a quoted modifier holds is blanked out, so that its dots and colons split nothing.
  const blanked = text.replace(quotedModifiers, (modifier) => '_'.repeat(modifier.length));
  // A name may hold colons, as `class.md:flex` does, so a colon before a space is tried first.
  const [head, fullName] =
    /^([^\s'"]+?)\s*:\s/.exec(blanked) ??
    /^([^\s:]+)\s*:/.exec(blanked) ??
    fail(`"${text}" is not a pair.${hint('Write "name: path", and split pairs with ";".')}`);

  const names: NameStep[] = [];
  let start = 0;
  for (const part of fullName!.split('.')) {
    const written = text.slice(start, start + part.length);
    const isQuoted = written !== part;
    names.push({ name: isQuoted ? written.slice(1, -1) : written, at: at + start });
    start += part.length + 1;
  }
  const modifiers = names.slice(1);
  return {
    name: names[0]!.name,
    at,
    modifiers: modifiers.map((modifier) => modifier.name),
    modifiersAt: modifiers.map((modifier) => modifier.at),
    ...parseExpression(text.slice(head.length), at + head.length),
  };
}

function parseExpression(text: string, at: number): Expression {
  return new ExpressionParser(text, at).expression();
}

class ExpressionParser {
  readonly #text: string;
  readonly #offset: number;
  #position = 0;

  constructor(text: string, offset: number) {
    this.#text = text;
    this.#offset = offset;
  }

  expression(): Expression {
    this.#take(tokens.space);
    const negate = this.#takeSign('!');
    const first = this.#term();
    const args = this.#takeSign('(') ? this.#args() : undefined;
    const term = negate || args ? first : this.#comparison(first);
    const converterAt = this.#takeSign('|') ? this.#at : undefined;
    const converter = converterAt === undefined ? undefined : this.#expect(tokens.converter);
    this.#take(tokens.space);
    const argument = converter && this.#takeSign(':') ? this.#take(tokens.converterArgument) : '';
    if (this.#position < this.#text.length) this.#fail();
    const converterArgument = argument?.trim() || undefined;
    return { negate, term, args, converter, converterAt, converterArgument };
  }

  get #at(): number {
    return this.#offset + this.#position;
  }

  /** Gives `left` itself if no operator follows it. */
  #comparison(left: Term): Term {
    const operator = this.#take(tokens.operator) as Comparison['operator'] | undefined;
    this.#take(tokens.space);
    return operator ? { left, operator, right: this.#term(), at: left.at } : left;
  }

  #args(): Term[] {
    if (this.#takeSign(')')) return [];
    const args = [this.#term()];
    while (this.#takeSign(',')) args.push(this.#term());
    if (!this.#takeSign(')')) this.#failToClose(')');
    return args;
  }

  #term(): Term {
    const term = this.#literal() ?? this.#interpolation() ?? this.#path();
    this.#take(tokens.space);
    return term;
  }

  #literal(): Term | undefined {
    const at = this.#at;
    const string = this.#take(tokens.string);
    if (string) return { literal: string.slice(1, -1), at };
    const number = this.#take(tokens.number);
    return number ? { literal: Number(number), at } : undefined;
  }

  #interpolation(): Term | undefined {
    const at = this.#at;
    const source = this.#take(tokens.interpolation);
    if (!source) return undefined;
    const content = source.slice(2, -1);
    const texts: string[] = [];
    const values: Expression[] = [];
    let text = '';
    let end = 0;
    for (const { 0: match, 1: value, 2: closing, index } of content.matchAll(braces)) {
      text += content.slice(end, index);
      end = index + match.length;
      if (value === undefined) {
        text += match.charAt(0);
        continue;
      }
      if (!closing || !value.trim()) {
        fail(`${source} has a "{" with no value, or no "}".${hint('For a brace, write "{{".')}`);
      }
      texts.push(text);
      text = '';
      values.push(parseExpression(value, at + "$'{".length + index));
    }
    return { texts: [...texts, text + content.slice(end)], values, source, at };
  }

  #path(): Term {
    const first = this.#name(tokens.firstName);
    const steps: [NameStep, ...Step[]] = [first];
    const path = [first.name];
    while (/[.[]/.test(this.#text.charAt(this.#position))) {
      const start = this.#position++;
      const step = this.#text[start] === '.' ? this.#name(tokens.name) : this.#key();
      steps.push(step);
      path.push('name' in step ? step.name : this.#text.slice(start, this.#position));
    }
    const literal = steps.length === 1 ? keywords.get(first.name) : undefined;
    return literal === undefined ? { steps, path, at: first.at } : { literal, at: first.at };
  }

  #name(token: RegExp): NameStep {
    const at = this.#at;
    const name = this.#expect(token);
    checkSafe(name);
    return { name, at };
  }

  #key(): Step {
    const at = this.#at - 1;
    this.#take(tokens.space);
    const key = this.#term();
    if ('literal' in key) checkSafe(key.literal);
    // Not `#takeSign`, which would let a path go on after a space.
    if (this.#text[this.#position] !== ']') this.#failToClose(']');
    this.#position++;
    return { key, at };
  }

  #take(token: RegExp): string | undefined {
    token.lastIndex = this.#position;
    const taken = token.exec(this.#text)?.[0];
    this.#position += taken?.length ?? 0;
    return taken;
  }

  #expect(token: RegExp): string {
    return this.#take(token) ?? this.#fail();
  }

  /** Takes a sign, if it is next, and the spaces after it. */
  #takeSign(sign: string): boolean {
    if (this.#text[this.#position] !== sign) return false;
    this.#position++;
    this.#take(tokens.space);
    return true;
  }

  #failToClose(bracket: string): never {
    const value = this.#text.trim();
    if (this.#position === this.#text.length)
      fail(`"${value}" lacks a "${bracket}".${hint('Add it.')}`);
    const holds = bracket === ')' ? 'paths and literals, split by ","' : 'one path or literal';
    fail(
      `The brackets in "${value}" may hold only ${holds}.${hint('Move expressions to a getter.')}`,
    );
  }

  #fail(): never {
    fail(`"${this.#text.trim()}" is not a path like "user.name".${hint(remedyFor(this.#text))}`);
  }
}

function remedyFor(value: string): string {
  if (/[=!]==/.test(value)) return 'Write == or !=, which are strict.';
  if (/^\s*!.*[=!]=/.test(value)) return 'A comparison takes no "!". Swap == and != instead.';
  if (/[=!]=/.test(value)) return 'Compare two paths or literals, and move the rest to a getter.';
  return 'Split pairs with ";", and move expressions to a getter.';
}

function checkSafe(name: unknown): void {
  if (!isUnsafeName(name)) return;
  const message = `A path may not hold "${String(name)}".${hint('Add a getter to the view model.')}`;
  throw new WeakbindError('unsafe-binding', message);
}

function fail(message: string): never {
  throw new WeakbindError('binding-syntax', message);
}
