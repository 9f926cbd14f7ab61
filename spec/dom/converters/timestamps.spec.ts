import { describe, expect, it, vi } from 'vitest';
import { readTimestamp } from '../../../lib/model/timestamp.js';

describe('a timestamp', () => {
  it.each([
    ['JavaScript', '2025-06-14T22:30:00.000Z', '22:30:00.000'],
    ['.NET', '2025-06-15T00:30:00.1239999+02:00', '22:30:00.123'],
    ['older .NET', '/Date(1749940200000+0200)/', '22:30:00.000'],
    ['Python', '2025-06-14 22:30:00.500000+00:00', '22:30:00.500'],
    ['Java', '2025-06-15T00:30+02:00[Europe/Berlin]', '22:30:00.000'],
    ['Java', '2025-06-14T22:30:05.123456789Z', '22:30:05.123'],
    ['Jackson', '2025-06-14T19:00:00.000-0330', '22:30:00.000'],
    ['PostgreSQL', '2025-06-15 00:30:00.5+02', '22:30:00.500'],
    ['PostgreSQL', '2025-06-14 23:23:28+00:53:28', '22:30:00.000'],
  ])('from %s, %s, is an instant', (_, text, time) => {
    expect(readTimestamp(text)).toEqual({ date: new Date(`2025-06-14T${time}Z`), hasOffset: true });
  });

  it.each(['2025-06-14T22:30', '2025-06-14 22:30:00', '2025-06-14T22:30:00.0000000'])(
    'with no offset, %s, is on the local clock',
    (text) => {
      vi.stubEnv('TZ', 'Asia/Tokyo');
      expect(readTimestamp(text)).toEqual({
        date: new Date('2025-06-14T13:30Z'),
        hasOffset: false,
      });
    },
  );

  it.each([
    '2025-06-14',
    '22:30',
    '2025-02-31T10:00Z',
    '2025-06-14T25:00',
    '2025-06-14T10:00+25:00',
    '2025-06-14 10:00 CST',
    '6/14/2025 10:00',
  ])('is not read from %j', (text) => {
    expect(readTimestamp(text)).toBeUndefined();
  });
});
