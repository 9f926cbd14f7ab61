import { beforeEach, describe, expect, it, vi } from 'vitest';
import { act, fire, type, view } from '../view.js';

const input = (kind, more = '') => `<input type="${kind}" ${more} data-bind="value: when">`;
const pair = input('date') + input('time');
const local = (date) => date.toLocaleString('sv');

function showing(html, when) {
  const { vm, all } = view(html, { when });
  const inputs = all('input');
  return { vm, inputs, shown: () => inputs.map((it) => it.value) };
}

beforeEach(() => void vi.stubEnv('TZ', 'Europe/Berlin'));

describe('a date and a time input on one field', () => {
  it.each([
    ['2025-06-14T22:30:00.000Z', '2025-06-20T07:00:00.000Z'],
    ['2025-06-15T00:30:07.1234567+02:00', '2025-06-20T09:00:07.1234567+02:00'],
    ['2025-06-14T18:30:00.123456-04:00', '2025-06-20T03:00:00.123456-04:00'],
    ['2025-06-14 22:30:00+00', '2025-06-20 07:00:00+00'],
    ['2025-06-15T04:00+0530', '2025-06-20T12:30+0530'],
    ['2025-06-15 00:30:00', '2025-06-20 09:00:00'],
    ['/Date(1749940200000+0200)/', '/Date(1750402800000+0200)/'],
  ])('show %s in local time, and write back its form', (before, after) => {
    const { vm, inputs, shown } = showing(pair, before);
    expect(shown()).toEqual(['2025-06-15', '00:30']);
    type(inputs[0], '2025-06-20');
    type(inputs[1], '09:00');
    expect(vm.when).toBe(after);
  });

  it("keep a named zone's offset true to the season", () => {
    const { vm, inputs } = showing(pair, '2025-06-15T14:30+02:00[Europe/Berlin]');
    type(inputs[0], '2025-12-20');
    expect(vm.when).toBe('2025-12-20T14:30+01:00[Europe/Berlin]');
  });

  it.each([[() => new Date(2025, 5, 15, 14, 30)], [() => '2025-06-15T12:30:00.000Z']])(
    'keep the time through the years that typing passes',
    (make) => {
      const { inputs, shown } = showing(pair, make());
      for (const year of ['0002', '0020', '0202', '2026']) type(inputs[0], `${year}-01-20`);
      expect(shown()).toEqual(['2026-01-20', '14:30']);
    },
  );

  it('keep the day when the time is cleared', () => {
    const { vm, inputs } = showing(pair, new Date(2025, 5, 15, 14, 30));
    type(inputs[1], '');
    expect(local(vm.when)).toBe('2025-06-15 00:00:00');
  });

  it('make one value from null or from a day, in either order', () => {
    const fromNull = showing(pair, null);
    type(fromNull.inputs[1], '09:00');
    type(fromNull.inputs[0], '2025-06-20');
    expect(local(fromNull.vm.when)).toBe('2025-06-20 09:00:00');

    const fromDay = showing(pair, '2025-06-15');
    type(fromDay.inputs[1], '09:00');
    type(fromDay.inputs[0], '2025-06-20');
    expect(fromDay.vm.when).toBe('2025-06-20T09:00');
  });
});

it('a day keeps the time of a Date only while the field has a time input', () => {
  const { vm, $ } = view(
    `${input('date')}<template data-bind="if: timed">${input('time')}</template>`,
    {
      when: new Date(2025, 5, 15, 14, 30),
      timed: true,
    },
  );
  type($('input'), '2025-06-20');
  expect(local(vm.when)).toBe('2025-06-20 14:30:00');
  act(() => (vm.timed = false));
  type($('input'), '2025-06-21');
  expect(local(vm.when)).toBe('2025-06-21 00:00:00');
});

it('the date converter keeps the time as a date input does', () => {
  const { vm, inputs } = showing(
    '<input lang="de" data-bind="value: when | date">',
    '2025-06-14T22:30:00.000Z',
  );
  expect(inputs[0].value).toBe('15.6.2025');
  type(inputs[0], '20.6.2025');
  expect(vm.when).toBe('2025-06-19T22:30:00.000Z');
});

it('a timestamp at its own midnight is a day in every zone, unless the field has a time input', () => {
  vi.stubEnv('TZ', 'America/New_York');
  const { vm, inputs, shown } = showing(input('date'), '1990-05-01T00:00:00.000Z');
  expect(shown()).toEqual(['1990-05-01']);
  type(inputs[0], '1990-05-02');
  expect(vm.when).toBe('1990-05-02T00:00:00.000Z');
  expect(showing(pair, '1990-05-01T00:00:00.000Z').shown()).toEqual(['1990-04-30', '20:00']);
});

it.each([
  ['09:30:00.000000', '', '09:30', '10:00', '10:00:00.000000'],
  ['09:30:15+02', '', '09:30', '10:00', '10:00:15+02'],
  ['09:30:15', 'step="1"', '09:30:15', '10:00', '10:00:00'],
  ['09:30:15.2500000', 'step="0.001"', '09:30:15.250', '10:00:01.5', '10:00:01.5'],
])(
  'a time input shows %s as far as its step goes, and keeps the rest',
  (before, step, shows, typed, after) => {
    const { vm, inputs, shown } = showing(input('time', step), before);
    expect(shown()).toEqual([shows]);
    type(inputs[0], typed);
    expect(vm.when).toBe(after);
  },
);

it('datetime-local keeps the seconds that it does not show', () => {
  const { vm, inputs, shown } = showing(input('datetime-local'), new Date(2025, 5, 15, 14, 30, 45));
  expect(shown()).toEqual(['2025-06-15T14:30']);
  type(inputs[0], '2025-06-16T15:00');
  expect(local(vm.when)).toBe('2025-06-16 15:00:45');
});

it('a year that a timestamp cannot hold is refused', () => {
  const { vm, inputs } = showing(input('date'), '2025-06-14T22:30:00.000Z');
  type(inputs[0], '20255-06-15');
  fire(inputs[0], 'blur');
  expect([vm.when, inputs[0].validationMessage]).toEqual([
    '2025-06-14T22:30:00.000Z',
    'Write the year with four digits',
  ]);
});
