import { dayFormatter, learnCalendar, utcDay, wordsOf, type Calendar } from './calendar.js';
import { plainText } from './plain-text.js';
import type { Problem } from './refusals.js';

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
/** The ISO form of any year, which no locale reads in another way. */
const SIGNED_ISO_DATE = /^([+-]\d{6})-(\d\d)-(\d\d)$/;
const TIME =
  /(?<![\d:])\d\d?:\d\d(?!:\d{4})|\d ?(?:[AP]\.?M\b|H(?:\d|\b)|UHR|[時时点])|\d{4},? \d\d?\.\d\d$/;
const ORDINAL_ENDING = /(?<=\d)(?:ST|ND|RD|TH|ER|O|:[AE])\b/;
/** Small words that people put in a date and `Intl` does not, such as "the", "of" and "year". */
const FILLER =
  /^(?:THE|OF|DEN|DER|AM|LE|IL|EL|DEL?|DIA|STE|[EOR°]|ROKU|GODINE|NGAY|NAM|ГО|ГОДА?|РОКУ|[号號م])$/;
const ROMAN_MONTHS = ['I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX', 'X', 'XI', 'XII'];
/** A year is taken for a calendar's when it is within this many years of that calendar's 2000. */
const NEAR_YEARS = 200;

/** Reads the days that people type in one locale. A day is the time of its midnight in UTC. */
export class DayReader {
  readonly #language: string;
  readonly #own: Calendar;
  readonly #gregorian: Calendar;
  readonly #englishMonths: string[];

  constructor(locale: string | undefined) {
    this.#language = dayFormatter(locale).resolvedOptions().locale.split('-')[0]!;
    this.#own = learnCalendar(locale);
    this.#gregorian = this.#own.year2000 === 2000 ? this.#own : learnCalendar(locale, 'gregory');
    const english = dayFormatter('en', { month: 'long' });
    this.#englishMonths = ROMAN_MONTHS.map((_, index) =>
      plainText(english.format(utcDay(2000, index + 1, 1))),
    );
  }

  /** Takes plain text. */
  read(typed: string): number | Problem {
    const signed = SIGNED_ISO_DATE.exec(typed);
    if (signed) {
      const time = utcDay(Number(signed[1]), Number(signed[2]), Number(signed[3]));
      return new Date(time).toJSON()?.includes(`${typed.slice(-6)}T`)
        ? time
        : { reason: 'noSuchDate' };
    }

    const text = /^\d{8}$/.test(typed) ? this.#separate(typed) : typed;
    if (TIME.test(text)) return { reason: 'unexpectedTime' };
    if (/^\d{6}$/.test(text)) return { reason: 'shortYear' };
    const numbers = text.match(/\d+/g) ?? [];
    if (numbers.length < 2 || numbers.length > 3) return { reason: 'notADate' };
    const yearAt = numbers.findIndex((digits) => digits.length === 4);
    if (yearAt < 0) return { reason: 'shortYear' };
    const year = Number(numbers.splice(yearAt, 1)[0]);
    const calendar = this.#calendarOf(year, ISO_DATE.test(text));
    if (!calendar) return { reason: 'unclearCalendar' };

    const words = wordsOf(text.replace(ORDINAL_ENDING, ''));
    const [first = 0, second] = numbers.map(Number);
    let month = this.#monthNamed(words, calendar, second === undefined);
    let day = first;
    // A month comes either by name or by number.
    if (second === undefined) {
      if (!month) return { reason: 'unclearMonth' };
    } else {
      if (month) return { reason: 'unclearMonth' };
      const order = this.#orderOf(text, calendar, yearAt, first, second);
      if (!order) return { reason: 'unclearOrder' };
      [month, day] = order === 'day first' ? [second, first] : [first, second];
    }

    const hasLongNumber = numbers.some((digits) => digits.length > 2);
    const time = hasLongNumber ? undefined : calendar.find(year, month, day);
    if (time === undefined) return { reason: 'noSuchDate' };
    const found = words.find(
      (word) =>
        !likeness(word, calendar.months[month - 1] ?? []) &&
        !likeness(word, calendar.fullWords(time)) &&
        !FILLER.test(word) &&
        this.#foreignMonth(word, calendar) !== month,
    );
    return found ? { reason: 'unexpectedText', found } : time;
  }

  /** Splits 20250615 or 15062025. No month is 19 or 20, so only one end can be the year. */
  #separate(digits: string): string {
    const isYear = (year: string): boolean =>
      [2000, this.#own.year2000].some((near) => Math.abs(Number(year) - near) < NEAR_YEARS);
    const startsWithYear = isYear(digits.slice(0, 4));
    if (isYear(digits.slice(4)) && !(startsWithYear && Number(digits.slice(4, 6)) <= 12)) {
      return digits.replace(/(..)(..)/, '$1/$2/');
    }
    return startsWithYear ? digits.replace(/(....)(..)/, '$1/$2/') : digits;
  }

  /** Thais write both 2568 and 2025. Where two counts are centuries apart, the year tells which. */
  #calendarOf(year: number, isIso: boolean): Calendar | undefined {
    const own = this.#own;
    // In Arabic, 1446 is a year of the Hijra, whose months start on other days in each country.
    const mayBeHijri = this.#language === 'ar' && year >= 1300 && year < 1600;
    if (mayBeHijri && own === this.#gregorian) return undefined;

    const isApart = Math.abs(own.year2000 - 2000) > NEAR_YEARS;
    const fromOwn = Math.abs(year - own.year2000);
    if (isIso) return isApart && fromOwn < NEAR_YEARS ? undefined : this.#gregorian;
    return isApart && Math.abs(year - 2000) < fromOwn ? this.#gregorian : own;
  }

  /** The one month that the words name, or 0. `isNeeded` says that no number gives the month. */
  #monthNamed(words: string[], calendar: Calendar, isNeeded: boolean): number {
    const scores = calendar.months.map((known) =>
      words.reduce((sum, word) => sum + likeness(word, known), 0),
    );
    const best = Math.max(...scores);
    const month = scores.indexOf(best) + 1;
    const foreign = words.filter((word) => this.#foreignMonth(word, calendar));
    if (month !== scores.lastIndexOf(best) + 1) {
      return isNeeded && foreign.length === 1 ? this.#foreignMonth(foreign[0]!, calendar) : 0;
    }
    // In Finnish, "Mar" may be the English March, or the start of marraskuu, which is November.
    const isDisputed = foreign.some(
      (word) =>
        likeness(word, calendar.months[month - 1]!) === START_OF_WORD &&
        this.#foreignMonth(word, calendar) !== month,
    );
    return isDisputed ? 0 : month;
  }

  /** The month that a Roman numeral or an English name stands for in any locale, or 0. */
  #foreignMonth(word: string, calendar: Calendar): number {
    if (calendar !== this.#gregorian) return 0;
    const isIt = (name: string, index: number): boolean =>
      word === ROMAN_MONTHS[index] || likeness(word, [name]) > 0;
    return this.#englishMonths.findIndex(isIt) + 1;
  }

  /** Which of two numbers is the day, if that is certain. */
  #orderOf(
    text: string,
    { order }: Calendar,
    yearAt: number,
    first: number,
    second: number,
  ): 'day first' | 'month first' | undefined {
    if (yearAt === 0) return order === 'ydm' && second <= 12 ? undefined : 'month first';
    if (yearAt === 1) return undefined;
    if (order === 'dmy') return 'day first';
    if (order === 'mdy') return 'month first';
    // The locale puts the year first, so it has no rule for this. Swedes do write 5/6 2025.
    if (this.#language === 'sv' && /\d\/\d+[ -]+\d{4}/.test(text)) return 'day first';
    if (first > 12 || first === second) return 'day first';
    return second > 12 ? 'month first' : undefined;
  }
}

const WHOLE_WORD = 2;
const START_OF_WORD = 1;

function likeness(word: string, known: string[]): number {
  if (known.includes(word)) return WHOLE_WORD;
  return word.length > 2 && known.some((one) => one.startsWith(word)) ? START_OF_WORD : 0;
}
