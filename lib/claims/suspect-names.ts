// A damaged name matches nobody, so `not` of it lets everybody in. A policy that has one still
// loads, since some token may really spell it so, and the name is reported.
import { runInAction } from 'mobx';
import { report } from '../lifetime/error-handler.js';
import { WeakbindError } from '../support/weakbind-error.js';
import type { ClaimValue } from './claim.js';
import { watchNearMisses, type NearMiss } from './near-misses.js';
import { formatPath, type Locate, type PolicyPath } from './policy-path.js';
import type { Sought } from './principal.js';

interface Symptom {
  pattern: RegExp;
  problem: string;
}

/** More reports than this for one policy would only bury the first. */
const MAX_REPORTS = 50;
const MAX_POSITIONS = 3;
const MAX_QUOTED = 60;

/** What a real name hardly ever has. */
const DAMAGE: readonly Symptom[] = [
  {
    pattern: /(?![\x80-\x9f])\p{Cc}/u,
    problem: 'has a control character. If that was meant as a backslash, write it as \\\\',
  },
  { pattern: /^\s|\s$/, problem: 'starts or ends with a space' },
  { pattern: /[^\S ]| {2}/, problem: 'has a space that is not one ordinary space' },
  {
    // Persian, Indic scripts and emoji need the two joiners, and emoji the variation selector.
    pattern: /(?!\p{Join_Control}|\ufe0f)\p{DI}|(?:^|[ -~\p{sc=Latin}])\p{DI}|\p{Join_Control}$/u,
    problem: 'has an invisible character',
  },
  {
    // UTF-8 that was read as Windows-1252 and saved again: Ã¤ for ä, Ð° for а, æ—¥ for 日.
    pattern:
      /[\x80-\x9f\ufffd\p{Cs}]|[ÂÃÄÅÎÏÐÑ×ØÙ][¡-¿€‚ƒ„…†‡ˆ‰‹ŒŸ˜™›œ]|Ã[Š‘’“”•–—šž]|[à-ï][¡-¿€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]{2}/u,
    problem: 'looks like text that was saved in the wrong encoding',
  },
  {
    pattern: /\p{sc=Latin}[\p{sc=Cyrillic}\p{sc=Greek}]|[\p{sc=Cyrillic}\p{sc=Greek}]\p{sc=Latin}/u,
    problem: 'mixes Latin letters with Cyrillic or Greek ones in one word',
  },
];

/** What some real names have too. It is reported only under `not`, where a slip lets people in. */
const SLIPS: readonly Symptom[] = [
  { pattern: /\?/, problem: 'has a "?", which may be a letter lost to an encoding' },
  { pattern: /[‘’“”„‐-―−]/, problem: 'has a typographic quote or dash, as word processors put in' },
  { pattern: /[！-～]/, problem: 'has a full-width letter, digit or sign' },
  { pattern: /^["'].*["']$/, problem: 'has quotes of its own' },
  { pattern: /<\/\w+>|&#?\w+;|\*\*\w.*\*\*|`/, problem: 'has HTML or Markdown in it' },
  {
    pattern:
      /^(?:\d\d?[./-]\d\d?[./-]\d{4}|\d{4}\/\d\d?\/\d\d?|(?:\d\d?[ -]\p{L}{3,9}[ -]|\p{L}{3,9} \d\d?, )\d{4})$/u,
    problem: 'is a date as spreadsheets write it, where tokens have 2025-12-31',
  },
];

const DECOMPOSED = 'has a letter that is not in its usual Unicode form (NFC)';

/** Collects the suspect names of one policy while it is read. */
export class SuspectNames {
  readonly #locate: Locate | undefined;
  readonly #found = new Map<string, { problem: string; paths: PolicyPath[] }>();
  #reported = new Set<ClaimValue>();

  /** @param locate - Given for a policy that came as text. */
  constructor(locate: Locate | undefined) {
    this.#locate = locate;
  }

  check(name: string, path: PolicyPath, isUnderNot: boolean): void {
    const problem = this.#problemOf(name, isUnderNot);
    if (!problem) return;
    const suspect = this.#found.get(name) ?? { problem, paths: [] };
    suspect.paths.push(path);
    this.#found.set(name, suspect);
  }

  /** Reports a name of `sought` when a token turns up that spells it almost alike. */
  watch(sought: Sought, path: PolicyPath): void {
    watchNearMisses(sought, (miss) => this.#reportNearMiss(miss, path));
  }

  /** Sends each name that is not yet in `reported` to the error handler, and adds it there. */
  report(reported: Set<ClaimValue>): void {
    this.#reported = reported;
    const fresh = [...this.#found].filter(([name]) => !reported.has(name));
    for (const [name, { problem, paths }] of fresh.slice(0, MAX_REPORTS)) {
      reported.add(name);
      const positions = paths.slice(0, MAX_POSITIONS).map((path) => formatPath(path, this.#locate));
      if (paths.length > MAX_POSITIONS) positions.push(`${paths.length - MAX_POSITIONS} more`);
      reportSuspect(
        `${positions.join(' and ')}: ${quote(name)} ${problem}. It matches only that exact ` +
          'spelling, so the policy may not do what was meant. Type it again.',
      );
    }
    if (fresh.length > MAX_REPORTS) {
      reportSuspect(`The policy has ${fresh.length - MAX_REPORTS} more suspect names.`);
    }
  }

  #reportNearMiss({ wanted, found }: NearMiss, path: PolicyPath): void {
    if (this.#reported.has(wanted)) return;
    this.#reported.add(wanted);
    const spelling = typeof found === 'object' ? JSON.stringify({ path: found }) : quote(found);
    reportSuspect(
      `${formatPath(path, this.#locate)}: ${quote(wanted)} does not match the token's ` +
        `${spelling}, so "not" does not keep this user out. If it should, spell it as the token does.`,
    );
  }

  #problemOf(name: string, isUnderNot: boolean): string | undefined {
    const symptoms = isUnderNot ? [...DAMAGE, ...SLIPS] : DAMAGE;
    const problem = symptoms.find(({ pattern }) => pattern.test(name))?.problem;
    // In text, only \u escapes get this far, and they are the way to ask for that form.
    return problem ?? (!this.#locate && name !== name.normalize() ? DECOMPOSED : undefined);
  }
}

function reportSuspect(message: string): void {
  runInAction(() => report(new WeakbindError('suspect-policy', message)));
}

/** The name in quotes, with what cannot be seen as escapes. */
function quote(name: ClaimValue): string {
  if (typeof name !== 'string') return String(name);
  return JSON.stringify(name.slice(0, MAX_QUOTED)).replace(
    /[^\S ]|[\p{DI}\p{Cc}]/gu,
    (hidden) => `\\u${hidden.codePointAt(0)!.toString(16).padStart(4, '0')}`,
  );
}
