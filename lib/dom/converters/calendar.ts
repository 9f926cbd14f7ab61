import { plainText } from './plain-text.js';

const MS_PER_DAY = 86_400_000;

/** A day is the time of its midnight in UTC, so that no formatter depends on the time zone. */
export function utcDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

/** The words of plain text, with the dots inside abbreviations dropped. */
export function wordsOf(text: string): string[] {
  return text.replace(/(?<=\D)\.(?=\p{L})/gu, '').match(/[^\d\s\p{P}]+|:/gu) ?? [];
}

/** What `Intl` knows of one calendar in one locale. */
export interface Calendar {
  /** Where the locale writes the year, month and day, such as `dmy`. */
  order: string;
  /** This calendar's number for the Gregorian year 2000. */
  year2000: number;
  /** For each month, every word that a date in it may hold. */
  months: string[][];
  /** The words of a day written in full, with its weekday. */
  fullWords(day: number): string[];
  /** The day with these numbers, if there is one. */
  find(year: number, month: number, day: number): number | undefined;
}

export function dayFormatter(
  locale: string | undefined,
  options?: Intl.DateTimeFormatOptions,
): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, { timeZone: 'UTC', ...options });
}

/** Learns a calendar from `Intl`: the locale's own, unless one is named. */
export function learnCalendar(locale: string | undefined, calendar?: string): Calendar {
  const numeric = dayFormatter(locale, { calendar, numberingSystem: 'latn' });
  const numbersOf = (time: number): number[] => {
    const parts = numeric.formatToParts(time);
    return ['year', 'month', 'day'].map((name) =>
      Number(parts.find(({ type }) => type === name)?.value),
    );
  };
  const wordsIn = (...styles: Intl.DateTimeFormatOptions[]): ((day: number) => string[]) => {
    const formatters = styles.map((style) => dayFormatter(locale, { calendar, ...style }));
    return (day) => formatters.flatMap((formatter) => wordsOf(plainText(formatter.format(day))));
  };

  // Intl only converts from a time to a calendar's numbers. To go back, guess and correct.
  // The bound stops a guess that runs away, as in a calendar that counts by reigns.
  function find(year: number, month: number, day: number): number | undefined {
    let time = utcDay(year, month, day);
    for (let tries = 0; tries < 12 && Math.abs(time) < 1e15; tries++) {
      const [y, m, d] = numbersOf(time);
      if (y === year && m === month && d === day) return time;
      time += ((year - y!) * 372 + (month - m!) * 31 + day - d!) * MS_PER_DAY;
    }
    return undefined;
  }

  const year2000 = numbersOf(utcDay(2000, 6, 1))[0]!;
  const monthWords = wordsIn(
    { dateStyle: 'long' },
    { dateStyle: 'medium' },
    { month: 'long' },
    { month: 'short' },
  );
  return {
    order: numeric
      .formatToParts(0)
      .filter(({ type }) => ['year', 'month', 'day'].includes(type))
      .map(({ type }) => type[0])
      .join(''),
    year2000,
    months: Array.from({ length: 12 }, (_, index) => monthWords(find(year2000, index + 1, 1) ?? 0)),
    fullWords: wordsIn({}, { dateStyle: 'full' }, { weekday: 'short' }),
    find,
  };
}
