import { dateNotation } from './date-notation.js';
import { intlConverter } from './intl-converter.js';
import { numberNotation } from './number-notation.js';

export const numberConverter = /* @__PURE__ */ intlConverter(
  'number',
  '0-2 de-DE',
  /^(?:(1?\d)(?:-(1?\d))?)?$/,
  (locale, settings) => numberNotation('decimal', locale, settings),
);

export const currencyConverter = /* @__PURE__ */ intlConverter(
  'number',
  'EUR 0-2 de-DE',
  /^(?:(1?\d)(?:-(1?\d))? )?([A-Z]{3})$/,
  (locale, settings) => numberNotation('currency', locale, settings),
);

export const percentConverter = /* @__PURE__ */ intlConverter(
  'number',
  '0-2 de-DE',
  /^(?:(1?\d)(?:-(1?\d))?)?$/,
  (locale, settings) => numberNotation('percent', locale, settings),
);

export const dateConverter = /* @__PURE__ */ intlConverter(
  'date',
  'long de-DE',
  /^(short|medium|long|full)?$/,
  dateNotation,
);

/**
 * The converters that every `data-bind` knows. Each writes and reads in the element's locale, and
 * refuses text that could mean two things. An argument may name another locale.
 *
 * @example
 * ```ts
 * bindValue(input, order, 'amount', { converter: converters.number, argument: 'de-DE' });
 * ```
 */
export const converters = {
  /** A number. Takes fraction digits: `number:2`, `number:0-2 de-DE`. */
  number: numberConverter,
  /** An amount. Needs a currency code, and takes fraction digits: `currency:EUR`, `currency:EUR 0`. */
  currency: currencyConverter,
  /** A fraction shown in hundredths: 0.07 is 7%. Takes fraction digits: `percent:1`. */
  percent: percentConverter,
  /** A day, as a `Date` at local midnight. Takes `short`, `medium`, `long` or `full`: `date:long`. */
  date: dateConverter,
};
