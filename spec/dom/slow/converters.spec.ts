// @vitest-environment jsdom
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { WeakbindError } from 'weakbind';
import { converters } from '../../../lib/dom/converters/built-in.js';
import { at } from '../converters/context.js';

const seed = 20250615;
const locales = `en-US en-GB en-IN en-ZA de-DE de-AT de-CH fr-FR fr-CH es-ES pt-BR it-IT nl-NL sv-SE
  fi-FI pl-PL cs-CZ hu-HU ru-RU bg-BG el-GR tr-TR he-IL ar-EG ar-MA fa-IR hi-IN mr-IN bn-BD my-MM
  th-TH vi-VN ja-JP ko-KR zh-CN`.split(/\s+/);
const zones = ['UTC', 'America/New_York', 'America/Sao_Paulo', 'Asia/Tehran', 'Pacific/Auckland'];

const numbers = fc
  .oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.double({ noNaN: true, min: 0.001, max: 1e18 }),
    fc.integer().map((cents) => cents / 100),
  )
  .map((value) => value + 0);
const codes = fc.constantFrom('EUR', 'USD', 'JPY', 'KWD', 'INR', 'CHF', 'DKK', 'EGP', 'XOF');
const styles = fc.constantFrom(undefined, 'medium', 'long', 'full');
const days = (min, max) =>
  fc.tuple(fc.integer({ min, max }), fc.nat(11), fc.integer({ min: 1, max: 31 }));

describe.each(locales)('under %s', (locale) => {
  it.each(['number', 'currency', 'percent'])('%s reads back the number that it wrote', (name) => {
    const { format, parse } = converters[name];
    fc.assert(
      fc.property(numbers, codes, (value, code) => {
        const context = at(locale, name === 'currency' ? code : undefined);
        expect(parse(format(value, context), context)).toBe(value);
      }),
      { seed, numRuns: 150 },
    );
  });

  it('date reads back the day that it wrote, in each time zone', () => {
    const { format, parse } = converters.date;
    for (const zone of zones) {
      vi.stubEnv('TZ', zone);
      fc.assert(
        fc.property(fc.oneof(days(1900, 2100), days(1700, 9999)), styles, (day, style) => {
          const context = at(locale, style);
          expect(parse(format(new Date(...day), context), context)).toEqual(new Date(...day));
        }),
        { seed, numRuns: 40 },
      );
    }
  });

  // A control falls back to a notation that it can read, so the test above cannot show this.
  it('date reads what Intl writes in each style', () => {
    fc.assert(
      fc.property(days(1900, 2100), styles, (day, dateStyle) => {
        const text = new Date(...day).toLocaleDateString(locale, { dateStyle });
        expect(converters.date.parse(text, at(locale))).toEqual(new Date(...day));
      }),
      { seed, numRuns: 100 },
    );
  });
});

it.each([['number'], ['currency', 'USD'], ['percent'], ['date']])(
  '%s gives a value or a conversion error for any text',
  (name, ...[argument]) => {
    const pieces = [..."0123456789.,'-+() /$%٫٣²年", '12', '000', '0000', '2025', '9999', 'May'];
    const texts = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 }),
      fc.tuple(fc.nat(9999), fc.nat(40), fc.nat(40)).map((parts) => parts.join('/')),
    );
    const calendars = ['japanese', 'hebrew', 'chinese', 'roc'].map((one) => `en-u-ca-${one}`);
    const langs = fc.oneof(
      { arbitrary: fc.constantFrom(...locales, ...calendars), weight: 30 },
      fc.string(),
    );
    fc.assert(
      fc.property(texts, langs, (text, lang) => {
        let value;
        try {
          value = converters[name].parse(text, at(lang, argument));
        } catch (error) {
          return error instanceof WeakbindError && error.code === 'conversion-failed';
        }
        return value === null || Number.isFinite(name === 'date' ? value.getTime() : value);
      }),
      { seed, numRuns: 5000 },
    );
  },
);
