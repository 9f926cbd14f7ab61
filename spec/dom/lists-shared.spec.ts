// Other scripts share the DOM: drag libraries move rows, and page caches copy them.
import { configure, observable } from 'mobx';
import { describe, expect, it, onTestFinished } from 'vitest';
import { bind, bindList } from 'weakbind/dom';
import { act, markup, view } from './view.js';

const cell = '<b data-bind="text: $item"></b>';
const shapes = [
  ['one element', cell],
  ['an element between spaces', ` ${cell} `],
  ['a branch', `<template data-bind="if: true">${cell}</template>`],
];
const each = (row, list = 'rows') => `<template data-bind="each: ${list}">${row}</template>`;
const textOf = (root) => root.textContent.replaceAll(' ', '');

describe.each(shapes)('a row of %s', (_title, row) => {
  it.each([
    ['to the end of the parent', ([a], root) => root.append(a), 'bca'],
    ['to the front', ([, , c], root) => root.prepend(c), 'cab'],
    ['past its neighbour', ([a, b]) => b.after(a), 'bac'],
  ])('that is dragged %s follows the array from then on', (_where, drag, order) => {
    const { vm, root, all } = view(each(row), { rows: [...'abc'] });
    drag(all('b'), root);
    act(() => vm.rows.replace([...order]));
    act(() => vm.rows.push('d'));
    expect(textOf(root)).toBe(`${order}d`);
    act(() => vm.rows.replace([...'dcb']));
    expect(textOf(root)).toBe('dcb');
  });

  it('that is dragged goes back at the next change, if the array did not follow', () => {
    const { vm, root, $ } = view(each(row), { rows: [...'abc'] });
    root.append($('b'));
    act(() => vm.rows.push('d'));
    expect(textOf(root)).toBe('abcd');
  });

  it('that is dragged to another list is shown once', () => {
    const { vm, root, $ } = view(`<p>${each(row)}|</p><div>${each(row, 'done')}</div>`, {
      rows: [...'ab'],
      done: ['c'],
    });
    $('div').prepend($('b'));
    act(() => vm.done.unshift(vm.rows.shift()));
    expect(textOf(root)).toBe('b|ac');
  });

  it.each([
    ['cloneNode', (root) => document.body.appendChild(root.cloneNode(true))],
    ['markup', (root) => markup(root.innerHTML)],
  ])('is shown once in a copy of the page, made by %s', (_how, copyOf) => {
    const { vm, root } = view(`<b>(</b>${each(row)}${each(row, 'more')}<b>)</b>`, {
      rows: [...'abc'],
      more: ['x'],
    });
    act(() => vm.rows.pop());
    const copy = copyOf(root);
    bind(copy, { rows: [...'12'], more: [] });
    expect([textOf(root), textOf(copy)]).toEqual(['(abx)', '(12)']);
  });
});

it('does not move a row that was dragged to where the array then puts it', () => {
  const { vm, root, all } = view(each(cell), { rows: [...'abc'] });
  const [a, b] = all('b');
  b.after(a);
  const observer = new MutationObserver(() => {});
  observer.observe(root, { childList: true });
  act(() => vm.rows.replace([...'bac']));
  expect([textOf(root), observer.takeRecords()]).toEqual(['bac', []]);
});

it('puts the dragged rows of bindList in order, before what follows them', () => {
  const root = markup('(');
  const rows = observable([...'abc']);
  bindList(
    root,
    () => rows,
    (textContent) => Object.assign(document.createElement('b'), { textContent }),
  );
  root.append(root.firstElementChild, ')');
  act(() => rows.push('d'));
  expect(textOf(root)).toBe('(abcd)');
});

it('leaves the neighbours in a copy from which a script had removed a row', () => {
  const { root, $ } = view(`<b>(</b>${each(cell)}`, { rows: [...'ab'] });
  $('b[data-bind]').remove();
  const copy = markup(root.innerHTML);
  bind(copy, { rows: ['1'] });
  expect(textOf(copy)).toBe('(1');
});

it('leaves the rows of a running list alone when a part of its page is bound again', () => {
  const { root, $ } = view(`<p>${each(cell)}</p>`, { rows: [...'ab'] });
  bind($('p'), {});
  expect(textOf(root)).toBe('ab');
});

it("follows the arrays of MobX under useProxies: 'never'", () => {
  configure({ useProxies: 'never' });
  onTestFinished(() => configure({ useProxies: 'always' }));
  const { vm, root } = view(each(cell), { rows: [...'a'.repeat(60)] });
  act(() => vm.rows.push('b'));
  act(() => (vm.rows[0] = 'c'));
  act(() => vm.rows.splice(1, 1));
  expect(textOf(root)).toBe(`c${'a'.repeat(58)}b`);
});
