import { describe, expect, it, vi } from 'vitest';
import { converters } from '../../../lib/dom/converters/built-in.js';
import { at, refusal } from './context.js';

const { number, currency, percent } = converters;

describe('number', () => {
  it.each([
    ['de-DE', '2.500,75', 2500.75],
    ['de-DE', '1.500', 1500],
    ['de-DE', ',5', 0.5],
    ['de-AT', '1.234,5', 1234.5],
    ['en-US', ' +1,500\n', 1500],
    ['en-US', '5.', 5],
    ['en-US', '-0', 0],
    ['en-US', '007.50', 7.5],
    ['en-US', '(1,234.5)', -1234.5],
    ['en-US', '9007199254740992', 2 ** 53],
    ['en-IN', '12,34,567.8', 1234567.8],
    ['en-IN', '1,234,567', 1234567],
    ...[...' \u00a0\u202f\u2009\u3000'].map((space) => ['fr-FR', `1${space}234,5`, 1234.5]),
    ...[..."'’‘ʼ´`＇"].map((mark) => ['de-CH', `1${mark}234`, 1234]),
    ...[...'-−–—‐‑－ー'].map((minus) => ['sv-SE', `${minus}5`, -5]),
    ['he-IL', '\u200f\u200e-1,234.5', -1234.5],
    ['ar-EG', '\u061c-١٬٢٣٤٫٥', -1234.5],
    ['ar-EG', '1,234', 1234],
    ['ar-MA', '١٫٢٣٤', 1.234],
    ['fa-IR', '۱۲.۵', 12.5],
    ['th-TH', '๑๙๐', 190],
    ['ja-JP', '１，２３４．５', 1234.5],
  ])('under %s reads %j as %d', (locale, text, value) => {
    expect(number.parse(text, at(locale))).toBe(value);
  });

  it.each([
    ['en-US', '0,5', 'separators'],
    ['en-US', '0,500', 'separators'],
    ['en-US', '1234,567', 'separators'],
    ['en-US', '1.234,5', 'separators'],
    ['en-US', '1,234 567', 'separators'],
    ['en-US', '1.2.3', 'separators'],
    ['de-DE', '1.5', 'separators'],
    ['de-DE', '.500', 'separators'],
    ['fr-FR', '1.500', 'separators'],
    ['es-ES', "1'500", 'separators'],
    ['en-US', '1\t234', 'not a number'],
    ['en-US', '-', 'not a number'],
    ['en-US', '--5', 'not a number'],
    ['en-US', '(-5)', 'not a number'],
    ['en-US', '1-2', 'not a number'],
    ['en-US', '10²', '"²"'],
    ['en-US', '1½', '"½"'],
    ['en-US', '5k', '"k"'],
    ['en-US', '1e3', '"e"'],
    ['en-US', '50%', '"%"'],
    ['en-US', '9007199254740993', 'fewer digits'],
    ['en-US', '0.12345678901234567891', 'fewer digits'],
  ])('under %s refuses %j and names the cause', (locale, text, cause) => {
    expect(refusal(() => number.parse(text, at(locale)))).toMatch(
      new RegExp(`^conversion-failed: .*${cause}`),
    );
  });

  it('refuses a number too large or too small for a double', () => {
    const zeros = '0'.repeat(100_000);
    for (const text of [`1${zeros}`, `0.${zeros}1`]) {
      expect(refusal(() => number.parse(text, at('en')))).toContain('fewer digits');
    }
  });

  it('shows an example in the locale of the person typing', () => {
    expect(refusal(() => number.parse('1.5', at('de-DE')))).toBe(
      'conversion-failed: The separators are unclear: use "," only before decimals. Example: 12.345,5',
    );
  });

  it('keeps every digit in a control, and rounds in text', () => {
    const shown = (tag) => number.format(0.1 + 0.2, at('en', undefined, tag));
    for (const tag of ['input', 'textarea', 'my-field']) {
      expect(shown(tag)).toBe('0.30000000000000004');
    }
    expect(shown('span')).toBe('0.3');
  });

  it('shows the fraction digits of its argument, and refuses more', () => {
    expect(number.format(1.5, at('en', '2'))).toBe('1.50');
    expect(number.format(1 / 3, at('en', '0-2'))).toBe('0.33');
    expect(number.format(-0.001, at('en', '0-2'))).toBe('0');
    expect(number.parse('2.00', at('en', '0'))).toBe(2);
    expect(refusal(() => number.parse('2.5', at('en', '0')))).toContain('at most 0 decimal');
  });

  it('refuses to format what is no number', () => {
    expect(refusal(() => number.format('12', at('en')))).toMatch(/^invalid-binding: .*"12"/);
  });
});

describe('currency', () => {
  it.each([
    ['en-US', 'USD', '$1,234.50', 1234.5],
    ['en-US', 'USD', '$.50', 0.5],
    ['en-US', 'USD', 'US$5', 5],
    ['en-US', 'USD', '$5 usd', 5],
    ['en-US', 'USD', '5', 5],
    ['en-US', 'USD', '($5.00)', -5],
    ['en-US', 'USD', '$ (5.00)', -5],
    ['en-US', 'USD', '$-5', -5],
    ['en-US', 'EUR', '1 euro', 1],
    ['en-US', 'PLN', '5 zł', 5],
    ['de-DE', 'EUR', '12,- €', 12],
    ['de-CH', 'CHF', 'CHF 12.–', 12],
    ['sv-SE', 'SEK', '100 kr.', 100],
    ['da-DK', 'DKK', 'kr.500', 500],
    ['ja-JP', 'JPY', '１，０００円', 1000],
    ['fy-NL', 'EUR', '€ 5,00-', -5],
    ['pt-CV', 'CVE', '12$50', 12.5],
  ])('under %s in %s reads %j as %d', (locale, code, text, value) => {
    expect(currency.parse(text, at(locale, code))).toBe(value);
  });

  it.each([
    ['en-US', 'USD', '€5', '"€" does not fit this amount in USD'],
    ['en-US', 'USD', 'CA$5', 'amount in USD'],
    ['en-US', 'USD', '5 EUR', 'amount in USD'],
    ['fr-FR', 'EUR', '12€500', 'not a number'],
    ['ja-JP', 'JPY', '¥1,000-', 'not a number'],
    ['de-DE', 'EUR', '–,50 €', 'separators'],
    ['en-PK', 'PKR', 'Rs.500', 'separators'],
  ])('under %s in %s refuses %j', (locale, code, text, cause) => {
    expect(refusal(() => currency.parse(text, at(locale, code)))).toContain(cause);
  });

  it("shows the currency's own digits, and more only in a control that needs them", () => {
    expect(currency.format(1.5, at('en', 'USD'))).toBe('$1.50');
    expect(currency.format(1.599, at('en', 'USD'))).toBe('$1.599');
    expect(currency.format(1.599, at('en', 'USD', 'td'))).toBe('$1.60');
  });

  it.each([
    [1.1 * 3, '$3.30'],
    [1000.1 - 1000, '$0.10'],
    [0.1 + 0.2 - 0.3, '$0.00'],
    [1.1 * 3.33, '$3.663'],
    [12345678.9 * 1.1, '$13,580,246.79'],
    [
      Array(1000)
        .fill(0.1)
        .reduce((sum, price) => sum + price),
      '$100.00',
    ],
    [1e-10, '$0.0000000001'],
    [10 / 3, '$3.3333333333333335'],
  ])('shows %d in a control as %s, with no noise from arithmetic', (value, text) => {
    expect(currency.format(value, at('en', 'USD'))).toBe(text);
  });

  it('takes every currency code for a currency, though some also name a language', () => {
    for (const code of Intl.supportedValuesOf('currency')) {
      const text = new Intl.NumberFormat('en', { style: 'currency', currency: code }).format(1234);
      expect(currency.format(1234, at('en', code))).toBe(text);
      expect(currency.parse(text, at('en', code))).toBe(1234);
    }
  });
});

describe('percent', () => {
  it.each([
    ['en-US', '7%', 0.07],
    ['en-US', '7', 0.07],
    ['en-US', '1.1％', 0.011],
    ['tr-TR', '-%12,5', -0.125],
    ['ar-EG', '٥٠٪', 0.5],
  ])('under %s reads %j as exactly %d', (locale, text, value) => {
    expect(percent.parse(text, at(locale))).toBe(value);
  });

  it('shows no noise from multiplying by 100', () => {
    expect(percent.format(0.07, at('en'))).toBe('7%');
    expect(percent.format(0.1 + 0.2, at('en'))).toBe('30%');
    expect(percent.format(0.0725, at('en'))).toBe('7.25%');
  });
});

describe('every converter', () => {
  const all = [['number'], ['currency', 'EUR'], ['percent'], ['date']];

  it.each(all)('%s takes empty text and a missing value for each other', (name, ...[argument]) => {
    const context = at('en', argument);
    for (const text of ['', ' \u00a0\u200e']) {
      expect(converters[name].parse(text, context)).toBeNull();
    }
    for (const value of [null, undefined, NaN]) {
      expect(converters[name].format(value, context)).toBe('');
    }
  });

  it.each([
    ['percent', 'de-DE', undefined, 31.25, '3125\u00a0%'],
    ['percent', 'en-US', '0', 10, '1000%'],
    ['percent', 'de-DE', undefined, 312.5, '31250\u00a0%'],
    ['currency', 'en-US', 'JPY', 1.234, '¥1.2340'],
    ['currency', 'en-US', 'USD 3', 1.5, '$1.500'],
    ['currency', 'de-DE', 'KWD 0', 1500, '1500\u00a0KWD'],
    ['currency', 'ps', 'JPY', 1.234, 'JP¥\u00a0۱٫۲۳۴۰'],
    ['number', 'en-ZA', undefined, 1.234, '1,2340'],
    ['number', 'zh-u-nu-hanidec', undefined, 12.5, '12.5'],
  ])(
    '%s under %s, given %s, shows %d as %j and reads it back',
    (name, locale, argument, value, text) => {
      expect(converters[name].format(value, at(locale, argument))).toBe(text);
      expect(converters[name].parse(text, at(locale, argument))).toBe(value);
    },
  );

  it.each(['EUR de-DE 0', '0:de_DE:EUR', ' de-DE : EUR  0 '])('reads the argument %j', (text) => {
    expect(currency.format(1234, at('en', text))).toBe('1.234\u00a0€');
  });

  it.each([
    ['number', 'EUR'],
    ['number', '3-1'],
    ['number', '200'],
    ['number', 'de fr'],
    ['number', 'zz-ZZ'],
    ['percent', 'long'],
    ['currency', undefined],
    ['currency', 'euro'],
    ['currency', 'EUR USD'],
    ['date', 'yyyy-MM-dd'],
  ])('%s refuses the argument %j, even with no value', (name, argument) => {
    const context = at('en', argument);
    expect(refusal(() => converters[name].format(null, context))).toMatch(/^invalid-binding/);
    expect(refusal(() => converters[name].parse('', context))).toMatch(/^invalid-binding/);
  });

  it.each(['de_DE', 'de_DE.UTF-8', 'DE-de', 'de-', 'de, en', ' de '])(
    'takes lang=%j for German',
    (lang) => {
      expect(number.format(1234.5, at(lang))).toBe('1.234,5');
    },
  );

  it.each(['', '{{lang}}', 'zz'])('uses the default locale for lang=%j', (lang) => {
    expect(number.format(1234.5, at(lang))).toBe((1234.5).toLocaleString());
  });

  it.each(all)('%s makes its formatters for the first row only', (name, ...[argument]) => {
    let made = 0;
    const counted = (type) =>
      new Proxy(type, { construct: (target, args) => (made++, new target(...args)) });
    const { NumberFormat, DateTimeFormat } = Intl;
    vi.stubGlobal('Intl', {
      NumberFormat: counted(NumberFormat),
      DateTimeFormat: counted(DateTimeFormat),
    });
    const row = (index) => {
      const context = at('nl-BE', argument);
      const value = name === 'date' ? new Date(2025, 0, index) : index / 7;
      converters[name].parse(converters[name].format(value, context), context);
    };

    row(0);
    expect(made).toBeGreaterThan(0);
    made = 0;
    for (let index = 1; index < 100; index++) row(index);
    expect(made).toBe(0);
  });
});
