import { observable } from 'mobx';
import { expect, it } from 'vitest';
import { Draft, RelayCommand } from 'weakbind';
import { bind } from 'weakbind/dom';
import { each, required, rules, Validation } from 'weakbind/validation';
import { virtual } from 'weakbind/virtual';
import { Items } from '../../lib/virtual/items.js';
import { act, markup, view } from '../dom/view.js';

const options = { bindings: { virtual } };
const html = (pairs: string) =>
  `<template data-bind="${pairs}"><p data-bind="text: name"></p></template>`;
const rows = (length: number) => Array.from({ length }, (_, id) => ({ id, name: `n${id}` }));

it('renders the revealed row where there is no layout', () => {
  const state = { rows: rows(300), current: null };
  const { vm, texts } = view(html('virtual: rows; key: id; reveal: current'), state, options);
  expect(texts('p')).not.toContain('n200');
  act(() => (vm.current = vm.rows[200]));
  expect(texts('p')).toContain('n200');
  act(() => (vm.current = { id: 100 }));
  expect([texts('p').includes('n100'), texts('p').includes('n200')]).toEqual([true, false]);
});

it('renders the last rows of a log where there is no layout', () => {
  const { vm, texts } = view(html('virtual.end: rows'), { rows: rows(300) }, options);
  act(() => vm.rows.push({ id: 300, name: 'new' }));
  expect(texts('p').slice(-2)).toEqual(['n299', 'new']);
  expect(texts('p')).not.toContain('n0');
});

it.each([
  [
    'a draft',
    'virtual: form.rows; key: id',
    'name',
    { rows: [each(rules({ name: [required()] }))] },
  ],
  ['texts', 'virtual: form.tags; key: $index', '$item', { tags: [each(required())] }],
])('focuses the first invalid control of %s at a refused submit', (_, pairs, path, checks) => {
  const model = observable({ rows: rows(100), tags: rows(100).map(({ name }) => name) });
  const form = new Draft(model, { deep: true }).value;
  act(() => (form.rows[80].name = form.tags[80] = ''));
  const validation = new Validation(model, rules(checks), { model: form });
  const root = markup(
    `<form data-bind="validate: validation; command: save"><template data-bind="${pairs}"><input data-bind="value: ${path}; attr.title: $index"></template></form>`,
  );
  bind(root, { form, validation, save: new RelayCommand(model, () => {}) }, options);
  expect(root.querySelector('[title="80"]')).toBe(null);
  root.querySelector('form').requestSubmit();
  expect(document.activeElement.title).toBe('80');
});

it.each([
  ['aba', 'abaa', [0, 1, 2, -1]],
  ['aba', 'aaba', [-1, 0, 1, 2]],
  ['abcd', 'acbd', [0, 2, 1, 3]],
  ['abab', 'bab', [1, 2, 3]],
])('follows the lines %s to %s, though they repeat', (before, after, sources) => {
  const itemsOf = (text: string) => new Items({ items: [...text] });
  expect(itemsOf(after).sourcesIn(itemsOf(before))).toEqual(sources);
});
