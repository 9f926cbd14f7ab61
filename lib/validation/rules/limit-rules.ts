import { readTimestamp } from '../../model/timestamp.js';
import { refuse } from '../../support/arguments.js';
import { countItems, isAbsent, type Sized } from './emptiness.js';
import { violation, wrongType, type Message, type Messages } from './messages.js';
import { createRule, isConstant, type Rule, type RuleContext } from './rule.js';

/** A limit, or a function that gives it at each check. When that gives nothing, there is no limit. */
export type Limit<T, M = unknown> = T | ((context: RuleContext<M>) => T | null | undefined);

/** Asks for at least so many graphemes, or items. */
export function minLength(
  limit: number,
  message?: Messages['minLength'],
): Rule<Sized | null | undefined> {
  return limitLength('minLength', limit, message, (length) => length < limit);
}

/** Asks for at most so many graphemes, or items. One emoji counts as one. */
export function maxLength(
  limit: number,
  message?: Messages['maxLength'],
): Rule<Sized | null | undefined> {
  return limitLength('maxLength', limit, message, (length) => length > limit);
}

function limitLength(
  code: 'minLength' | 'maxLength',
  limit: number,
  message: Message<never> | undefined,
  breaks: (length: number) => boolean,
): Rule<unknown> {
  if (!Number.isInteger(limit) || limit < 0) {
    refuse('invalid-rule', `The limit of ${code}`, 'a whole number, 0 or more', limit);
  }
  return createRule(code, message, { pure: true }, (value) => {
    if (isAbsent(value)) return false;
    const length = typeof value === 'string' ? countGraphemes(value, limit + 1) : countItems(value);
    if (length === undefined) return wrongType(value);
    if (!breaks(length)) return false;
    const unit = `${typeof value === 'string' ? 'character' : 'item'}${limit === 1 ? '' : 's'}`;
    const english = `Must have at ${code === 'minLength' ? 'least' : 'most'} ${limit} ${unit}`;
    return violation(code, { value: value as Sized, limit }, english, message);
  });
}

const PIECE_LENGTH = 256;
let segmenter: Intl.Segmenter | undefined;

/**
 * Stops at `enough`, so that a pasted novel costs no more than a name. In V8 each step of a segmenter
 * costs as much as its whole text, so it gets a short piece at a time.
 */
function countGraphemes(text: string, enough: number): number {
  let count = 0;
  let start = 0;
  let size = PIECE_LENGTH;
  while (count < enough) {
    const end = start + size + (isHighSurrogate(text, start + size - 1) ? 1 : 0);
    const graphemes = graphemesOf(text.slice(start, end));
    if (end >= text.length) return count + graphemes.length;
    // The last may go on in the next piece, so that piece starts with it.
    count += graphemes.length - 1;
    start = end - graphemes.at(-1)!.length;
    size = graphemes.length > 1 ? PIECE_LENGTH : size * 2;
  }
  return count;
}

function isHighSurrogate(text: string, index: number): boolean {
  return /[\uD800-\uDBFF]/.test(text.charAt(index));
}

function graphemesOf(text: string): string[] {
  // Where the engine has no segmenter, code points are the next best.
  if (/^[ -~\n]*$/.test(text) || !Intl.Segmenter) return [...text];
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** Asks for a number no less than the limit. */
export function min<M>(
  limit: Limit<number | bigint, M>,
  message?: Message<{ value: number | bigint; limit: number | bigint }>,
): Rule<number | bigint | '' | null | undefined, M>;
/** Asks for a date, or its ISO text, no earlier than the limit. */
export function min<M>(
  limit: Limit<Date, M>,
  message?: Message<{ value: Date | string; limit: Date }>,
): Rule<Date | string | null | undefined, M>;
export function min(limit: Limit<Bound>, message?: Message<never>): Rule<unknown> {
  return limitRange('min', limit, message, (value, bound) => value >= bound);
}

/** Asks for a number no greater than the limit. */
export function max<M>(
  limit: Limit<number | bigint, M>,
  message?: Message<{ value: number | bigint; limit: number | bigint }>,
): Rule<number | bigint | '' | null | undefined, M>;
/** Asks for a date, or its ISO text, no later than the limit: `max(() => new Date())`. */
export function max<M>(
  limit: Limit<Date, M>,
  message?: Message<{ value: Date | string; limit: Date }>,
): Rule<Date | string | null | undefined, M>;
export function max(limit: Limit<Bound>, message?: Message<never>): Rule<unknown> {
  return limitRange('max', limit, message, (value, bound) => value <= bound);
}

type Bound = number | bigint | Date;

function limitRange(
  code: 'min' | 'max',
  limit: Limit<Bound>,
  message: Message<never> | undefined,
  keeps: (value: Bound, bound: Bound) => boolean,
): Rule<unknown> {
  const checkBound = (bound: unknown): void => {
    if (isNumber(bound instanceof Date ? bound.getTime() : bound)) return;
    refuse('invalid-rule', `The limit of ${code}`, 'a number or a Date', bound);
  };
  if (typeof limit !== 'function') checkBound(limit);

  return createRule(code, message, { pure: isConstant(limit) }, (value, context) => {
    if (isAbsent(value)) return false;
    const bound = typeof limit === 'function' ? limit(context) : limit;
    if (isAbsent(bound)) return false;
    checkBound(bound);
    const comparable = bound instanceof Date ? timeOf(value) : value;
    if (!isNumber(comparable)) return wrongType(value);
    if (keeps(comparable, bound)) return false;
    const details = { value, limit: bound };
    return violation(code, details, ({ locale }) => rangeMessage(code, bound, locale), message);
  });
}

function rangeMessage(code: 'min' | 'max', limit: Bound, locale: string | undefined): string {
  if (limit instanceof Date) {
    return `Must not be ${code === 'min' ? 'before' : 'after'} ${limit.toLocaleDateString(locale)}`;
  }
  // With no grouping, since a limit may well be a year.
  const format = { useGrouping: false, maximumFractionDigits: 20 } as const;
  const number = locale ? limit.toLocaleString(locale, format) : limit;
  return `${code === 'min' ? 'Must be at least' : 'Must be at most'} ${number}`;
}

function isNumber(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
}

/** A day with no time is local midnight, as a date input means it. `Date` would take it as UTC. */
function timeOf(value: unknown): number {
  if (value instanceof Date) return value.getTime();
  if (typeof value !== 'string') return NaN;
  return (readTimestamp(value) ?? readTimestamp(`${value}T00:00`))?.date.getTime() ?? NaN;
}
