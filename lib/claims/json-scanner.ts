// `JSON.parse` lets a repeated key win in silence, and engines differ in whether its errors say
// where. So a file is scanned first, and `JSON.parse` sees only text that it will accept.
import { positionIn } from '../support/position.js';
import { WeakbindError } from '../support/weakbind-error.js';
import type { PolicyPath } from './policy-path.js';
import { MAX_LEVELS } from './requirement.js';

/** Each level of a requirement takes at most two of JSON. The rest is room to name the path. */
const MAX_DEPTH = MAX_LEVELS * 4;

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

export function lineAndColumn(text: string, offset: number): string {
  const { line, column } = positionIn(text, offset);
  return `line ${line}, column ${column}`;
}

export function refusePolicyText(text: string, offset: number, problem: string): never {
  const where = lineAndColumn(text, offset);
  throw new WeakbindError('invalid-policy', `The policy cannot be read at ${where}: ${problem}`);
}

/** Throws unless `text` is JSON with no repeated key. Tells `visit` where each member starts. */
export function scanJson(text: string, visit?: (path: PolicyPath, offset: number) => void): void {
  const path: (string | number)[] = [];
  let at = 0;

  function skip(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  }

  function take(character: string): boolean {
    skip(SPACE);
    if (text[at] !== character) return false;
    at++;
    return true;
  }

  function expected(what: string): never {
    refusePolicyText(text, at, `expected ${what}, but found ${nameCharacter(text[at])}`);
  }

  /** The rest of a string whose opening quote has been taken. */
  function string(): void {
    do skip(PLAIN_TEXT);
    while (skip(ESCAPE));
    if (text[at] === '\\')
      refusePolicyText(text, at, 'an unknown escape. Write a backslash as \\\\.');
    if (text[at] !== '"') expected('a closing quote');
    at++;
  }

  function key(seen: Set<string>): string {
    const start = at;
    if (!take('"')) expected('a key in double quotes');
    string();
    const name = JSON.parse(text.slice(start, at)) as string;
    if (seen.has(name)) refusePolicyText(text, start, `the key "${name}" comes twice. Keep one.`);
    seen.add(name);
    if (!take(':')) expected('":"');
    return name;
  }

  function members(close: string, nextKey: () => string | number): void {
    if (path.length >= MAX_DEPTH) {
      refusePolicyText(text, at - 1, `it nests more than ${MAX_LEVELS} levels. Flatten it.`);
    }
    if (take(close)) return;
    do {
      const comma = at - 1;
      if (take(close)) refusePolicyText(text, comma, 'a comma follows the last item. Remove it.');
      const start = at;
      path.push(nextKey());
      visit?.(path, start);
      value();
      path.pop();
    } while (take(','));
    if (!take(close)) expected(`"," or "${close}"`);
  }

  function value(): void {
    if (take('{')) {
      const seen = new Set<string>();
      members('}', () => key(seen));
    } else if (take('[')) {
      let index = 0;
      members(']', () => index++);
    } else if (take('"')) string();
    else if (!skip(LITERAL)) expected('a value');
  }

  value();
  skip(SPACE);
  if (at < text.length) expected('the end of the file');
}

function nameCharacter(character: string | undefined): string {
  if (character === undefined) return 'the end of the file.';
  if ('\r\n'.includes(character)) return 'the end of the line.';
  if ('/#'.includes(character)) return `"${character}". JSON has no comments.`;
  if (character === '<') return '"<". Did the server send an HTML page?';
  if ("'‘’“”„".includes(character)) return `${character}. Use straight double quotes.`;
  if (/[!-~]/.test(character)) return `${JSON.stringify(character)}.`;
  return `the character U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}.`;
}
