import { refuse } from '../../support/arguments.js';
import { dayFormatter, utcDay } from './calendar.js';
import type { Notation } from './intl-converter.js';
import { plainText } from './plain-text.js';
import { DayReader } from './read-day.js';
import { dayAtMidnight, readTimestamp } from '../../model/timestamp.js';

/** Calendar days. `dateStyle` is from the argument; without it a date is all numbers. */
export function dateNotation(
  locale: string | undefined,
  [dateStyle]: (string | undefined)[],
): Notation<Date> {
  const reader = new DayReader(locale);
  const styled = dayFormatter(locale, { dateStyle } as Intl.DateTimeFormatOptions);
  const forms = [
    styled,
    dayFormatter(locale),
    dayFormatter(locale, { dateStyle: 'long' }),
    { format: isoDate },
  ];

  return {
    noun: 'date',
    example: new Date(2025, 11, 31),

    write(value: Date | string, editable) {
      const time = dayOf(value);
      if (isNaN(time)) return '';
      if (!editable) return styled.format(time);
      // A two-digit year, or a calendar that counts by reigns, would not be read back.
      for (const form of forms) {
        const text = form.format(time);
        if (reader.read(plainText(text)) === time) return text;
      }
      return isoDate(time).replace(/^\d/, '+00$&');
    },

    read(text) {
      const time = reader.read(text);
      if (typeof time !== 'number') return time;
      const date = new Date(`${isoDate(time)}T00:00`);
      // A zone that crossed the date line skipped a whole day.
      return dayOf(date) === time ? date : { reason: 'noSuchDate' };
    },
  };
}

function isoDate(time: number): string {
  return new Date(time).toISOString().split('T')[0]!;
}

/** The day of a model's value: of a `Date` or a timestamp in the local zone, of an ISO date in none. */
function dayOf(value: Date | string): number {
  const date =
    typeof value === 'string'
      ? (dayAtMidnight(value) ?? readTimestamp(value)?.date ?? value)
      : value;
  if (typeof date === 'object' && 'getDate' in date) {
    return utcDay(date.getFullYear(), date.getMonth() + 1, date.getDate());
  }
  const time = Date.parse(date);
  // Engines take 31 February for a day in March, and guess at other notations.
  return !isNaN(time) && isoDate(time) === date
    ? time
    : refuse('invalid-binding', 'The value', 'a Date, a timestamp or like "2025-12-31"', value);
}
