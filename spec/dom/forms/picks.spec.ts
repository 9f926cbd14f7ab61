import { observable } from 'mobx';
import { describe, expect, it } from 'vitest';
import { Draft } from 'weakbind';
import { act, fire, view } from '../view.js';

const picked = (select) => [...select.options].filter((it) => it.selected).map((it) => it.text);
const ticks = (boxes) => boxes.map((box) => box.checked);
function pick(select, ...indexes) {
  select.selectedIndex = -1;
  for (const index of indexes) select.options[index].selected = true;
  fire(select, 'change');
}

describe('the value of an option', () => {
  const options = '<option>1.125</option><option>1500</option><option>0.5</option>';

  it('is machine text, whatever the locale of a converter', () => {
    const { vm, $ } = view(`<select lang="de" data-bind="value: v | number">${options}</select>`, {
      v: 1500,
    });
    expect(picked($('select'))).toEqual(['1500']);
    pick($('select'), 0);
    expect([vm.v, picked($('select'))]).toEqual([1.125, ['1.125']]);
  });

  it('goes through the converter of a multiple select', () => {
    const { vm, $ } = view(
      `<select multiple lang="de" data-bind="value: v | number">${options}</select>`,
      { v: [] },
    );
    pick($('select'), 0, 2);
    expect([[...vm.v], picked($('select'))]).toEqual([
      [1.125, 0.5],
      ['1.125', '0.5'],
    ]);
  });

  it('is a day for the date converter, and is read by a converter where it is no machine text', () => {
    const { vm, all } = view(
      `<select lang="de" data-bind="value: day | date"><option>2025-06-01</option><option>2025-07-01</option></select>
       <select lang="en" data-bind="value: rate | percent"><option>7%</option><option>19%</option></select>`,
      { day: new Date(2025, 6, 1), rate: 0.19 },
    );
    expect(all('select').map(picked)).toEqual([['2025-07-01'], ['19%']]);
    for (const select of all('select')) pick(select, 0);
    expect([vm.day, vm.rate]).toEqual([new Date(2025, 5, 1), 0.07]);
  });

  it.each([
    [10, '09', 9],
    [10, '1.50', 1.5],
    [10n, '09007199254740993', 9007199254740993n],
    [10, '9007199254740993', '9007199254740993'],
    ['10', '09', '09'],
  ])('for a model of %o, makes %s into %o', (start, text, value) => {
    const { vm, $ } = view(
      `<select data-bind="value: v"><option>10</option><option>${text}</option></select>`,
      { v: start },
    );
    pick($('select'), 1);
    expect([vm.v, picked($('select'))]).toEqual([value, [text]]);
  });
});

describe('checkboxes on a field that starts as null', () => {
  const box = (value) => `<input type="checkbox" value="${value}" data-bind="checked: v">`;

  it('give a list if they have values of their own', () => {
    const { vm, all } = view(box('a') + box('b'), { v: null });
    all('input')[1].click();
    expect([[...vm.v], ticks(all('input'))]).toEqual([['b'], [false, true]]);
  });

  it('give a boolean if they are one choice', () => {
    const { vm, all } = view(box('yes') + box('yes'), { v: null });
    all('input')[1].click();
    expect([vm.v, ticks(all('input'))]).toEqual([true, [true, true]]);
  });

  it('give a set again where the field held one', () => {
    const { vm, $ } = view(box('a'), { v: new Set() });
    act(() => (vm.v = null));
    $('input').click();
    expect(vm.v.has('a')).toBe(true);
  });
});

describe('a pick from a list with a key', () => {
  const people = () => [
    { id: 1, name: 'Ada' },
    { id: 2, name: 'Grace' },
  ];
  const rows = (row, list = 'people') =>
    `<template data-bind="each: ${list}; key: id">${row}</template>`;
  const option = '<option data-bind="item: $item; text: name"></option>';
  const box = (type) => `<input type="${type}" data-bind="item: $item; checked: $parent.v">`;

  it('stays when the list is loaded again, and leaves the model alone', () => {
    const { vm, $ } = view(`<select data-bind="value: v">${rows(option)}</select>`, {
      v: null,
      people: people(),
    });
    pick($('select'), 1);
    const before = vm.v;
    act(() => (vm.people = people()));
    expect(picked($('select'))).toEqual(['Grace']);
    act(() => (vm.people = []));
    act(() => (vm.people = people().reverse()));
    fire($('select'), 'blur');
    expect([picked($('select')), vm.v === before]).toEqual([['Grace'], true]);
  });

  it('shows a value that was loaded apart from the list, in radios too', () => {
    const { all } = view(rows(box('radio')), { v: { id: 2 }, people: people() });
    expect(ticks(all('input'))).toEqual([false, true]);
  });

  it('can be dropped from a list of picks after a reload', () => {
    const { vm, all } = view(rows(box('checkbox')), { v: [], people: people() });
    all('input')[1].click();
    act(() => (vm.people = people()));
    expect(ticks(all('input'))).toEqual([false, true]);
    all('input')[1].click();
    expect([...vm.v]).toEqual([]);
    act(() => vm.v.push({ id: 1 }));
    expect(ticks(all('input'))).toEqual([true, false]);
  });

  it('is not taken for a row of another list with the same key', () => {
    const state = observable({ v: [], people: people(), teams: [{ id: 1, name: 'Sales' }] });
    act(() => state.v.push(state.people[0]));
    const { all, $ } = view(
      `${rows(box('checkbox'), 'teams')}${rows(box('checkbox'))}<select multiple data-bind="value: v">${rows(option, 'teams')}${rows(option)}</select>`,
      state,
    );
    expect([ticks(all('input')), picked($('select'))]).toEqual([[false, true, false], ['Ada']]);
  });

  it('is not made by a list whose key is its index', () => {
    const { vm, $ } = view(
      `<select data-bind="value: v"><template data-bind="each: people; key: $index">${option}</template></select>`,
      { v: null, people: people() },
    );
    pick($('select'), 1);
    act(() => (vm.people = people().reverse()));
    expect(picked($('select'))).toEqual([]);
  });
});

it('items stay picked in a deep draft, and the model gets the items themselves', () => {
  const people = observable([{ name: 'Ada' }, { name: 'Grace' }]);
  const model = observable({ lead: people[0], team: [people[0]] });
  const draft = new Draft(model, { deep: true });
  const { $, all } = view(
    `<select data-bind="value: draft.value.lead"><template data-bind="each: people"><option data-bind="item: $item; text: name"></option></template></select>
     <template data-bind="each: people"><input type="checkbox" data-bind="item: $item; checked: $root.draft.value.team"></template>`,
    { draft, people },
  );
  expect([picked($('select')), ticks(all('input'))]).toEqual([['Ada'], [true, false]]);
  pick($('select'), 1);
  for (const box of all('input')) box.click();
  expect([picked($('select')), ticks(all('input'))]).toEqual([['Grace'], [false, true]]);
  draft.commit();
  expect([model.lead === people[1], model.team.map((it) => people.indexOf(it))]).toEqual([
    true,
    [1],
  ]);
});

it("a converter of one's own reads and matches each option of a multiple select", () => {
  const cents = { format: (n) => (n / 100).toFixed(2), parse: (text) => Math.round(text * 100) };
  const { vm, $ } = view(
    '<select multiple data-bind="value: v | cents"><option>1.50</option><option>2.00</option></select>',
    { v: [200] },
    { converters: { cents } },
  );
  expect(picked($('select'))).toEqual(['2.00']);
  pick($('select'), 0);
  expect([...vm.v]).toEqual([150]);
});
