import { describe, expect, it, vi } from 'vitest';
import { converters } from '../../../lib/dom/converters/built-in.js';
import { at, refusal } from './context.js';

const { date } = converters;

describe('date', () => {
  it.each([
    ['en-US', '6/1/2025'],
    ['en-US', 'june 1st, 2025'],
    ['en-US', 'Sun, 1 Jun 2025'],
    ['en-US', '2025-06-01'],
    ['en-GB', '01/06/2025'],
    ['en-GB', '1st of June 2025'],
    ['en-GB', '01-JUN-2025'],
    ['de-DE', '1.6.2025'],
    ['de-DE', '1.Juni 2025'],
    ['de-DE', '2025-06-01'],
    ['fr-FR', '1er juin 2025'],
    ['es-ES', '1 de junio de 2025'],
    ['cs-CZ', '1. cerven 2025'],
    ['ru-RU', '1 июня 2025 г.'],
    ['tr-TR', '1 HAZİRAN 2025'],
    ['hu-HU', '2025. 06. 01.'],
    ['ja-JP', '２０２５年６月１日'],
    ['ar-EG', '١\u200f/٦\u200f/٢٠٢٥'],
    ['th-TH', '1/6/2568'],
    ['th-TH', '1/6/2025'],
    ['th-TH', '1 มิ.ย. 2568'],
    ['th-TH', '2025-06-01'],
    ['fa-IR', '۱۴۰۴/۳/۱۱'],
    ['fa-IR', '۱۱ خرداد ۱۴۰۴'],
    ['fa-IR', '۱ ژوئن ۲۰۲۵'],
    ['fa-IR', '2025-06-01'],
    ['am-u-ca-ethiopic', '24/9/2017'],
  ])('under %s reads %j as 1 June 2025', (locale, text) => {
    expect(date.parse(text, at(locale))).toEqual(new Date(2025, 5, 1));
  });

  it.each([
    ['en-GB', '31/2/2025', 'no such date'],
    ['en-GB', '29 February 2025', 'no such date'],
    ['en-GB', '0/1/2025', 'no such date'],
    ['en-US', '15/6/2025', 'no such date'],
    ['en-US', '2025-13-01', 'no such date'],
    ['th-TH', '29/2/2568', 'no such date'],
    ['fa-IR', '1404/7/31', 'no such date'],
    ['en-US', '6/1/25', 'four digits'],
    ['en-US', '6/1/202', 'four digits'],
    ['en-US', 'June 2025', 'one day, month and year'],
    ['en-US', '2025-06-01T23:00:00Z', 'one day, month and year'],
    ['en-US', '6/2025', 'month is unclear'],
    ['en-GB', '1-6 June 2025', 'month is unclear'],
    ['fr-FR', '1 jui 2025', 'month is unclear'],
    ['en-CA', '6/7/2025', 'order of day and month'],
    ['ky-KG', '2025-06-07', 'order of day and month'],
    ['th-TH', '2568-06-01', 'calendar is unclear'],
    ['en-US', 'Monday, June 1, 2025', '"Monday" does not fit'],
    ['en-US', 'June 1, 2025 BC', '"BC" does not fit'],
  ])('under %s refuses %j and names the cause', (locale, text, cause) => {
    expect(refusal(() => date.parse(text, at(locale)))).toMatch(
      new RegExp(`^conversion-failed: .*${cause}`),
    );
  });

  it('shows an example in the locale and calendar of the person typing', () => {
    expect(refusal(() => date.parse('1/6/68', at('th-TH')))).toBe(
      'conversion-failed: Write the year with four digits. Example: 31/12/2568',
    );
  });

  it('takes a style and a locale', () => {
    expect(date.format(new Date(2025, 5, 1, 23, 59), at('en', 'long de'))).toBe('1. Juni 2025');
  });

  it('shows a control only what it can read back', () => {
    const day = new Date(2025, 5, 1);
    expect(date.format(day, at('en-US', 'short', 'span'))).toBe('6/1/25');
    expect(date.format(day, at('en-US', 'short'))).toBe('6/1/2025');
    expect(date.format(day, at('ja-u-ca-japanese'))).toBe('2025-06-01');
    expect(date.format('9999-12-31', at('th-TH'))).toBe('9999-12-31');
  });

  it('shows an invalid Date as nothing', () => {
    expect(date.format(new Date(NaN), at('en'))).toBe('');
  });

  it.each(['2025-02-31', '6/1/2025', '2025-06-01T25:00:00Z', 1748736000000, {}])(
    'refuses to guess the day of %j in a model',
    (value) => {
      expect(refusal(() => date.format(value, at('en')))).toMatch(/^invalid-binding/);
    },
  );

  it.each([
    ['America/New_York', '2025-06-15T04:00:00.000Z'],
    ['Pacific/Auckland', '2025-06-14T12:00:00.000Z'],
  ])('keeps the day in %s', (zone, midnight) => {
    vi.stubEnv('TZ', zone);
    expect(date.format('2025-06-15', at('en-US'))).toBe('6/15/2025');
    expect(date.parse('6/15/2025', at('en-US')).toISOString()).toBe(midnight);
  });

  it.each([
    ['2025-06-14T22:30:00.0000000Z', '15.6.2025'],
    ['2025-06-14 22:30:00.123456+00:00', '15.6.2025'],
    ['2025-06-15T07:30+09:00[Asia/Tokyo]', '15.6.2025'],
    ['2025-06-14 22:30:00+00', '15.6.2025'],
    ['2025-06-14T22:30:00', '14.6.2025'],
    ['2025-06-15T00:00:00.000+12:00', '15.6.2025'],
    ['2025-06-15T00:00:00.001+12:00', '14.6.2025'],
  ])('shows the timestamp %s in Berlin as %s', (timestamp, day) => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    expect(date.format(timestamp, at('de-DE'))).toBe(day);
  });

  it.each([
    ['fa-IR', 1404],
    ['ar-EG', 1446],
    ['en-US', 12345],
    ['en-US', -500],
    ['ja-u-ca-japanese', 2025],
    ['ky-KG', 2025],
    ['mn-MN', 2025],
    ['zh-u-nu-hanidec', 2025],
  ])('under %s reads back a day of the year %d', (locale, year) => {
    const day = new Date(year, 5, 7);
    expect(date.parse(date.format(day, at(locale)), at(locale))).toEqual(day);
  });

  it('gives the first moment of a day that has no midnight', () => {
    vi.stubEnv('TZ', 'America/Sao_Paulo');
    const day = date.parse('2018-11-04', at('pt-BR'));
    expect([day.getDate(), day.getHours()]).toEqual([4, 1]);
  });

  it('refuses a day that the time zone skipped', () => {
    vi.stubEnv('TZ', 'Pacific/Apia');
    expect(refusal(() => date.parse('2011-12-30', at('en')))).toContain('no such date');
  });
});
