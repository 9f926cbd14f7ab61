import type { NumberSymbols } from './number-symbols.js';
import type { Problem } from './refusals.js';

/** What decides how the text of one field is read. */
export interface NumberField extends NumberSymbols {
  isPercent: boolean;
  currency: string | undefined;
  /** The most fraction digits, if the argument gives them. */
  limit: number | undefined;
}

/** The digits of a number, with the groups still in `whole`. */
interface Digits {
  whole: string;
  fraction: string;
}

/** Stands in for a currency or percent sign. Were the sign just dropped, 1€2 would become 12. */
const UNIT = '¤';
/** The signs before the digits, the digits with their separators, and the signs after. */
const PARTS = /^(\D*?)([.,。]?\d(?:[\d .,'。·،:]*\d)?)(\D*)$/;
/** A run of characters that have no place in a number. */
const WORD = /[^\d\s.,'。·،:()+¤-]+/gu;
/** Says that no cents follow, and is no minus: `12,-`, `12.–`, `100:-`, `500/-`, `500/=`. */
const CLOSING_DASH = /(?<=\d)([.,:/]) ?[-=]+(?![-=])(?=\D*$)/;
/** No groups, groups of three, or Indian groups of two before the last. One separator throughout. */
const GROUPS = /^(?:\d*|(?!0)\d{1,3}([ .,'])(?:\d{3}\1)*\d{3}|(?!0)\d\d?([ .,'])(?:\d\d\2)+\d{3})$/;
/** One mark before three digits: decimals in one country, and thousands in the next. */
const DECIMALS_OR_THOUSANDS = /^([1-9]\d{0,2})([.,'])(\d{3})$/;

/** Reads plain text. What can mean only one number is read, and all else is a problem. */
export function readNumber(text: string, field: NumberField): number | Problem {
  const { decimalMark, limit } = field;
  const unclear: Problem = { reason: 'unclearSeparators', decimalMark };

  const marked = markUnits(text, field);
  // After the locale's own mark, the dash is as good as a 0.
  const closingMark = CLOSING_DASH.exec(marked)?.[1];
  const bare = marked.replace(CLOSING_DASH, closingMark === decimalMark ? `${decimalMark}0` : '');

  const stray = bare.match(WORD)?.[0];
  if (stray) {
    // Taking KR out of KRONOR left only a part of the word.
    const found = text.match(WORD)?.find((word) => word.includes(stray)) ?? stray;
    return { reason: 'unexpectedText', found };
  }

  const [, before = '', body = '', after = ''] = PARTS.exec(bare) ?? [];
  if (!body) return { reason: 'notANumber' };
  const digits = splitDigits(body, field);
  if ('reason' in digits) return digits;
  const { whole, fraction } = digits;
  if (closingMark && closingMark !== decimalMark) {
    // 500.50/- is written in India. In 1.500,- the dot cannot be meant as a decimal mark.
    if (fraction.length > (closingMark === '/' ? 2 : 0)) return unclear;
  }
  if (!whole && mayHideZero(text, field)) return { reason: 'missingZero', decimalMark };

  const isOpenEnded = !fraction && after.startsWith(decimalMark);
  const signs = `${before}0${after.slice(isOpenEnded ? 1 : 0)}`.replace(/[\s¤]/g, '');
  if (/[.,]/.test(signs)) return unclear;
  if (signs === '0-') {
    if (!field.hasMinusLast) return { reason: fraction ? 'trailingMinus' : 'trailingDash' };
  } else if (!/^([+-]?0|\(0\))$/.test(signs)) return { reason: 'notANumber' };
  const sign = /[(-]/.test(signs) ? '-' : '';

  if (limit !== undefined && /[1-9]/.test(fraction.slice(limit))) {
    return { reason: 'tooManyDecimals', limit };
  }
  const doubt = closingMark ? undefined : doubtThousands(body, sign, field);
  if (doubt) return doubt;

  // Moving the point in the text is exact, where dividing by 100 is not.
  const decimal = `${whole.replace(/\D/g, '')}.${fraction}`;
  const value = Number(`${decimal}e-${field.isPercent ? 2 : 0}`);
  if (significant(decimal) !== significant(value.toExponential())) {
    return { reason: 'tooManyDigits' };
  }
  return sign && value ? -value : value;
}

/** Puts `UNIT` for each unit, and the decimal mark for whatever surely stands for it. */
function markUnits(text: string, field: NumberField): string {
  const { decimal, decimalMark, units, currencyDigits } = field;
  const pointed = text.replace(/٫|(?<=\d)\$(?=\d)/, (mark) =>
    mark === '٫' || mark === decimal ? decimalMark : mark,
  );
  return (
    units
      .reduce((rest, unit) => rest.replaceAll(unit, UNIT), pointed)
      .replace(/¤\.(?!\d)/, UNIT)
      // 12€50 needs all its cents: 12€5 could be five or fifty.
      .replace(/(?<=\d) ?¤ ?(\d+)/, (all, cents: string) =>
        cents.length === currencyDigits ? decimalMark + cents : all,
      )
  );
}

/** Marks that people also put before decimals, and that do not group digits in this locale. */
function otherDecimalMarks({ group, language, currency }: NumberField): string[] {
  const marks = ['.', ',', '。', '·', '،'];
  // Elsewhere 5'11 is a height, and 12:50 a time.
  if (['es', 'ca', 'gl'].includes(language)) marks.push("'");
  if (language === 'sv' && currency) marks.push(':');
  return marks.filter((mark) => mark !== group);
}

function splitDigits(body: string, field: NumberField): Digits | Problem {
  const { decimalMark } = field;
  const separators = body.match(/\D/g) ?? [];
  const last = separators.at(-1) ?? '';
  const lastAt = body.lastIndexOf(last);
  const mayGroup = body.length - lastAt - 1 === 3 && !body.startsWith(`0${last}`);
  const mark = !mayGroup && otherDecimalMarks(field).includes(last) ? last : decimalMark;

  const [whole = '', fraction = '', ...more] = body.split(mark);
  if (more.length || /\D/.test(fraction)) return { reason: 'unclearSeparators', decimalMark };
  if (GROUPS.test(whole)) return { whole, fraction };

  // A lone dot or comma may be meant as the decimal mark. A row of them can only be groups.
  const groupMarks = whole.match(/\D/g)!;
  const areGroups = new Set(groupMarks).size === 1 && (groupMarks.length > 1 || last === ' ');
  return areGroups ? { reason: 'wrongGrouping' } : { reason: 'unclearSeparators', decimalMark };
}

/** The dot of Rs.500 may end the word, and on European price tags -,50 is fifty cents. */
function mayHideZero(text: string, { currency, decimalMark, group }: NumberField): boolean {
  if (/\p{L}\.\d/u.test(text)) return true;
  const hasPriceTags = decimalMark === ',' || group === "'" || currency === 'CHF';
  return !!currency && (hasPriceTags ? /-[.,]\d/ : /-,\d/).test(text);
}

/** Finds text such as 1.500 whose writer may mean a thousand times more, or less, than it says. */
function doubtThousands(body: string, sign: string, field: NumberField): Problem | undefined {
  const [, head, mark, tail] = DECIMALS_OR_THOUSANDS.exec(body) ?? [];
  if (!head || !mark || !tail) return undefined;
  const { decimal, decimalMark, group, language, isPercent, limit, currencyDigits } = field;

  let isDoubtful: boolean;
  if (mark === decimalMark) {
    const places = limit ?? currencyDigits;
    // Fuel costs $3.459, but nobody pads a price to $1.500, and yen have no decimals at all.
    const isTooFine = places === 0 || (places !== undefined && places < 3 && tail.endsWith('0'));
    // South African English has a decimal comma by rule, and often a grouping comma by habit.
    const isDisputed = language === 'en' && mark === ',' && (places ?? 0) < 3;
    isDoubtful = !isPercent && (isTooFine || isDisputed);
  } else {
    // Where Intl writes ٫ people with Latin keyboards group with commas.
    const isForeign = mark === "'" ? group === '.' : mark !== group && decimal !== '٫';
    if (isForeign) return { reason: 'unclearSeparators', decimalMark };
    // Rates and dinars often have three decimals, and seldom run to thousands.
    const isDinars = currencyDigits === 3 && (mark === '.' || mark !== group);
    isDoubtful = mark !== "'" && (isPercent || isDinars);
  }
  if (!isDoubtful) return undefined;

  // One decimal more or fewer settles it.
  const decimals = tail.replace(/0+$/, '');
  const padding = mark === decimalMark && decimals === tail ? '0' : '';
  return {
    reason: 'unclearThousands',
    asDecimal: sign + head + (decimals && decimalMark + decimals + padding),
    asThousands: sign + head + tail,
  };
}

function significant(digits: string): string | undefined {
  return /[^0](.*[^0])?/.exec(digits.replace(/\.|e.*/g, ''))?.[0];
}
