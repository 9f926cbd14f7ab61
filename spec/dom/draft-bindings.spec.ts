import { observable, toJS } from 'mobx';
import { expect, it } from 'vitest';
import { Draft, makeViewModel } from 'weakbind';
import { bind } from 'weakbind/dom';
import { each, min, rules, Validation } from 'weakbind/validation';
import { act, fire, markup, microtask, type } from './view.js';

function edit(html, data, extra = {}, deep = true) {
  const model = observable(data);
  const draft = new Draft(model, { deep });
  const validation = new Validation(draft, rules({ lines: [each(rules({ count: [min(1)] }))] }), {
    model: draft.value,
    messages: { conversion: 'Unlesbar' },
  });
  const root = markup(html);
  bind(root, Object.freeze({ draft, validation, ...extra }));
  const all = (selector) => [...root.querySelectorAll(selector)];
  return { draft, validation, all, now: () => act(() => toJS(model)) };
}

const LINES = `<form data-bind="validate: validation"><template data-bind="each: draft.value.lines">
  <input data-bind="value: count | number"><p data-bind="error: count"></p></template></form>`;

it('keeps the element of each row, a new one too, through a move and a save', async () => {
  const { draft, all, now } = edit(LINES, { lines: [{ count: 1 }] });
  draft.value.lines.push({ count: 2 });
  const [first, added] = all('input');
  draft.value.lines.reverse();
  type(added, '3');
  const saved = draft.save(microtask);
  type(added, '4');
  await saved;
  expect(all('input').map((input) => [added, first].indexOf(input))).toEqual([0, 1]);
  expect([added.value, now().lines]).toEqual(['4', [{ count: 3 }, { count: 1 }]]);
  draft.reset();
  expect(added.value).toBe('3');
});

it("is dirty and invalid with unreadable text in a row, until a reset or the row's removal", () => {
  const { draft, validation, all } = edit(LINES, { lines: [{ count: 1 }] });
  const state = () => [draft.isDirty, validation.isValid];
  type(all('input')[0], 'many');
  validation.touch();
  expect([state(), all('p')[0].textContent]).toEqual([[true, false], 'Unlesbar']);
  draft.reset();
  expect([state(), all('input')[0].value]).toEqual([[false, true], '1']);

  draft.value.lines.push({ count: 2 });
  type(all('input')[1], 'many');
  draft.value.lines.pop();
  expect(state()).toEqual([false, true]);
});

class Team {
  constructor(name) {
    makeViewModel(Object.assign(this, { name }));
  }
}

it.each([
  ['plain', (name) => ({ name })],
  ['observable', (name) => observable({ name })],
  ['class', (name) => new Team(name)],
])('shows and writes a pick among %s objects', (kind, create) => {
  const teams = [create('Sales'), create('Support')];
  const { draft, all, now } = edit(
    `<select data-bind="value: draft.value.team"><template data-bind="each: teams">
      <option data-bind="item: $item; text: name"></option></template></select>`,
    observable({ team: teams[0] }, {}, { deep: kind !== 'plain' }),
    { teams },
  );
  const [select] = all('select');
  const pick = (index) => {
    select.selectedIndex = index;
    fire(select, 'change');
    return [select.selectedIndex, draft.isDirty];
  };
  expect(select.selectedIndex).toBe(0);
  expect([pick(1), pick(0), pick(1)]).toEqual([
    [1, true],
    [0, false],
    [1, true],
  ]);
  draft.commit();
  expect([select.selectedIndex, now().team.name, draft.isDirty]).toEqual([1, 'Support', false]);
});

it.each([true, false])(
  'still shows a pick once MobX has stored a copy of it, with deep: %s',
  (deep) => {
    const teams = [{ name: 'Sales' }, { name: 'Support' }];
    const { draft, all } = edit(
      `<select data-bind="value: draft.value.team"><template data-bind="each: teams">
      <option data-bind="item: $item; text: name"></option></template></select>`,
      { team: null },
      { teams },
      deep,
    );
    const [select] = all('select');
    select.selectedIndex = 1;
    fire(select, 'change');
    draft.commit();
    expect(select.selectedIndex).toBe(1);
  },
);

it('binds checkboxes to a nested list and a set, and is clean when they are as they were', () => {
  const { draft, all, now } = edit(
    `<input type="checkbox" value="a" data-bind="checked: draft.value.user.tags">
     <input type="checkbox" value="a" data-bind="checked: draft.value.user.days">`,
    { user: { tags: [], days: new Set(['a']) } },
  );
  const clickAll = () => all('input').forEach((box) => box.click());
  clickAll();
  expect(draft.changes).toEqual({ user: { tags: ['a'], days: new Set() } });
  clickAll();
  expect(draft.isDirty).toBe(false);
  clickAll();
  draft.commit();
  expect(now().user).toEqual({ tags: ['a'], days: new Set() });
  expect(all('input').map(({ checked }) => checked)).toEqual([true, false]);
});

it("binds a list's items by index, a map's entries and a date", () => {
  const { draft, all } = edit(
    `<template data-bind="each: draft.value.tags; key: $index"><input data-bind="value: $item"></template>
     <input data-bind="value: draft.value.answers['a']">
     <input type="date" data-bind="value: draft.value.trip.start">`,
    { tags: ['x'], answers: new Map(), trip: { start: new Date(2025, 5, 15) } },
  );
  const typeAll = (...texts) => all('input').forEach((input, index) => type(input, texts[index]));
  typeAll('y', 'Yes', '2025-06-20');
  expect(draft.changes).toEqual({
    tags: ['y'],
    answers: new Map([['a', 'Yes']]),
    trip: { start: new Date(2025, 5, 20) },
  });
  typeAll('x', '', '2025-06-15');
  expect(draft.isDirty).toBe(false);
});
