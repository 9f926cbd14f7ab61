import { refuse } from '../../support/arguments.js';
import { dayFormatter, learnCalendar, utcDay, wordsOf } from './calendar.js';
import type { Notation } from './intl-converter.js';
import { plainText } from './plain-text.js';

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

/** Calendar days. `dateStyle` is from the argument; without it a date is all numbers. */
export function dateNotation(
  locale: string | undefined,
  [dateStyle]: (string | undefined)[],
): Notation<Date> {
  const styled = dayFormatter(locale, { dateStyle } as Intl.DateTimeFormatOptions);
  const choices = [styled, dayFormatter(locale), dayFormatter(locale, { dateStyle: 'long' })];
  const own = learnCalendar(locale);
  const gregorian = own.year2000 === 2000 ? own : learnCalendar(locale, 'gregory');

  function readDay(text: string): number | string {
    const numbers = text.match(/\d+/g) ?? [];
    const yearAt = numbers.findIndex((digits) => digits.length === 4);
    if (numbers.length < 2 || numbers.length > 3) return 'Give one day, month and year';
    if (yearAt < 0) return 'Write the year with four digits';
    const year = +numbers.splice(yearAt, 1)[0]!;

    // Thais write both 2568 and 2025, and Iranians 1404 and 2025: the year tells the calendar,
    // where the two counts are centuries apart.
    const isIso = ISO_DATE.test(text);
    const isApart = Math.abs(own.year2000 - 2000) > 200;
    const fromOwn = Math.abs(year - own.year2000);
    if (isIso && isApart && fromOwn < 200) return 'The calendar is unclear';
    const calendar = isIso || (isApart && Math.abs(year - 2000) < fromOwn) ? gregorian : own;

    const words = wordsOf(text.replace(/(?<=\d)(ST|ND|RD|TH|ER|O)\b( OF\b)?/, ''));
    const scores = calendar.months.map((known) =>
      words.reduce((sum, word) => sum + likeness(word, known), 0),
    );
    const best = Math.max(...scores);
    const isNamed = scores.indexOf(best) === scores.lastIndexOf(best);

    let [month, day] = numbers.map(Number);
    if (isNamed === (day !== undefined)) return 'The month is unclear';
    if (isNamed) {
      [month, day] = [scores.indexOf(best) + 1, month];
    } else if (yearAt ? calendar.order[yearAt] !== 'y' : calendar.order === 'ydm' && day! < 13) {
      return 'The order of day and month is unclear';
    } else if (yearAt && calendar.order === 'dmy') {
      [month, day] = [day, month];
    }

    const time = numbers.some((digits) => digits[2])
      ? undefined
      : calendar.find(year, month!, day!);
    if (time === undefined) return 'There is no such date';
    const stray = words.find(
      (word) =>
        !likeness(word, calendar.months[month! - 1] ?? []) &&
        !likeness(word, calendar.fullWords(time)),
    );
    return stray ? `"${stray.slice(0, 20)}" does not fit this date` : time;
  }

  return {
    example: new Date(2025, 11, 31),

    write(value: Date | string, editable) {
      const time = dayOf(value);
      if (isNaN(time)) return '';
      if (!editable) return styled.format(time);
      // A two-digit year, or a calendar that counts by reigns, would not be read back.
      for (const formatter of choices) {
        const text = formatter.format(time);
        if (readDay(plainText(text)) === time) return text;
      }
      return isoDate(time);
    },

    read(text) {
      const time = readDay(text);
      if (typeof time === 'string') return time;
      const date = new Date(`${isoDate(time)}T00:00`);
      // A zone that crossed the date line skipped a whole day.
      return dayOf(date) === time ? date : 'There is no such date';
    },
  };
}

/** 2 for a known word, 1 for the start of one, and otherwise 0. */
function likeness(word: string, known: string[]): number {
  return known.includes(word) ? 2 : +(word.length > 2 && known.some((one) => one.startsWith(word)));
}

function isoDate(time: number): string {
  return new Date(time).toISOString().slice(0, -14);
}

/** The day of a model's value: a `Date` in the local zone, or an ISO date in none. */
function dayOf(value: Date | string): number {
  if (typeof value === 'object' && 'getDate' in value) {
    return utcDay(value.getFullYear(), value.getMonth() + 1, value.getDate());
  }
  const time = Date.parse(value);
  // Engines take 31 February for a day in March, and guess at other notations.
  return !isNaN(time) && isoDate(time) === value
    ? time
    : refuse('invalid-binding', 'The value', 'a Date or like "2025-12-31"', value);
}
