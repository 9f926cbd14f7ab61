// A long list reads only the part of an observable array that was edited. These count that work, and
// check that the shortcut changes nothing else.
import fc from 'fast-check';
import { _interceptReads, configure, getObserverTree, intercept, observable } from 'mobx';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { bind, bindList, mount, unbind } from 'weakbind/dom';
import { alive } from '../lifetime/fixtures.js';
import { runs } from '../support/runs.js';
import { act, markup, microtask, view } from './view.js';

const range = (count, from = 0) => Array.from({ length: count }, (_, at) => from + at);
const items = (count) => range(count).map((id) => ({ id }));
const each = (list = 'rows', path = '$item') =>
  `<template data-bind="each: ${list}"><b data-bind="text: ${path}"></b></template>`;
const shown = (root) => [...root.querySelectorAll('b')].map((it) => Number(it.textContent));
const bold = (text) => Object.assign(document.createElement('b'), { textContent: `${text}` });

describe('one edit of a long list', () => {
  it.each([
    ['a push', (rows) => rows.push({ id: Math.random() })],
    ['a pop', (rows) => rows.pop()],
    ['an insertion in the middle', (rows) => rows.splice(200, 0, { id: Math.random() })],
    ['a removal from the middle', (rows) => rows.splice(200, 1)],
    ['a new item at an index', (rows) => (rows[200] = { id: Math.random() })],
  ])('reads few keys and few nodes at %s', (_title, edit) => {
    const root = markup('');
    const rows = observable(items(400));
    const key = vi.fn((item) => item.id);
    bindList(
      root,
      () => rows,
      (item) => bold(item.id),
      { key },
    );
    // The first edit starts to watch the keys, and the order of the rows.
    act(() => edit(rows));
    key.mockClear();
    const nextSibling = vi.spyOn(Node.prototype, 'nextSibling', 'get');
    act(() => edit(rows));
    expect(key.mock.calls.length).toBeLessThan(40);
    expect(nextSibling.mock.calls.length).toBeLessThan(10);
    expect(shown(root)).toEqual(rows.map(({ id }) => id));
  });

  it('still replaces a row whose key changes, even in the action that edits another', () => {
    const { vm, all } = view(each('rows; key: id', 'id'), { rows: items(60) });
    const before = all('b');
    act(() => [vm.rows.push({ id: 60 }), (vm.rows[1].id = 101)]);
    act(() => vm.rows.push({ id: 61 }));
    act(() => (vm.rows[2].id = 102));
    expect(
      all('b')
        .slice(0, 4)
        .map((it, at) => it === before[at]),
    ).toEqual([true, false, false, true]);
  });

  it('stops watching the key of an item that leaves, and every key when the view leaves', async () => {
    const root = markup('<template data-bind="each: rows; key: id"><b></b></template>');
    const vm = observable({ rows: items(60) });
    const isWatched = (item) => !!getObserverTree(item, 'id').observers;
    mount(root, vm);
    act(() => vm.rows.pop());
    const gone = act(() => vm.rows.pop());
    expect([isWatched(gone), isWatched(vm.rows[0])]).toEqual([false, true]);
    root.remove();
    await microtask();
    expect(isWatched(vm.rows[0])).toBe(false);
    act(() => vm.rows.pop());
    document.body.append(root);
    await microtask();
    expect([root.querySelectorAll('b').length, isWatched(gone)]).toEqual([57, false]);
  });

  it('lets the array hold neither a dropped view nor a removed item', async () => {
    const vm = observable({ rows: items(60) });
    const start = () => {
      const root = markup(each('rows; key: id', 'id'));
      bind(root, vm);
      return root;
    };
    const kept = start();
    const refs = (() => {
      const root = start();
      act(() => vm.rows.pop());
      const item = act(() => vm.rows.pop());
      root.remove();
      return [root, item, kept].map((it) => new WeakRef(it));
    })();
    expect(await alive(...refs)).toEqual([false, false, true]);
  });

  it('gives a handler the present $index, though no row shows it', () => {
    const pick = vi.fn();
    const { vm, all } = view(
      '<template data-bind="each: rows"><b data-bind="on.click: $parent.pick($index)"></b></template>',
      { rows: range(60), pick },
    );
    act(() => vm.rows.splice(0, 2));
    all('b')[30].click();
    act(() => vm.rows.unshift(-1));
    all('b')[31].click();
    expect(pick.mock.calls.map(([index]) => index)).toEqual([30, 31]);
  });

  it('keeps each row in its place under key: $index', () => {
    const { vm, root, all } = view(each('rows; key: $index'), { rows: range(60) });
    const before = all('b');
    act(() => vm.rows.splice(10, 1));
    expect(all('b').every((it, at) => it === before[at])).toBe(true);
    expect(shown(root)).toEqual([...vm.rows]);
  });

  it('follows edits outside an action, in each list that shows the array', () => {
    configure({ enforceActions: 'never' });
    onTestFinished(() => configure({ enforceActions: 'always' }));
    const { vm, root } = view(each() + each(), { rows: range(60) });
    vm.rows.push(60);
    vm.rows.splice(5, 1);
    vm.rows[20] = -1;
    expect(shown(root)).toEqual([...vm.rows, ...vm.rows]);
  });

  it.each([
    ['a fraction', (rows) => rows.splice(30.5, 1.5, -1)],
    ['text', (rows) => rows.splice('30', '2')],
    ['not a number', (rows) => rows.splice(NaN, 1)],
    ['negative', (rows) => rows.splice(-3, 1)],
    ['-1, in an assignment', (rows) => (rows[-1] = 7)],
    ['the length', (rows) => (rows.length = 55)],
  ])('follows an edit whose index is %s', (_title, edit) => {
    const rows = observable(range(60));
    const root = markup(each());
    bind(root, { rows });
    act(() => edit(rows));
    expect(shown(root)).toEqual(rows.slice());
  });

  it('follows an edit that an interceptor changes or cancels', () => {
    const { vm, root } = view(each(), { rows: range(60) });
    intercept(vm.rows, (edit) => (edit.index ? { ...edit, removedCount: 3 } : null));
    act(() => vm.rows.splice(10, 1));
    expect(shown(root)).toEqual([...vm.rows]);
    act(() => [vm.rows.shift(), vm.rows.splice(20, 1)]);
    expect(shown(root)).toEqual([...vm.rows]);
  });

  it('follows an array that resolves its items as they are read', () => {
    const offset = observable.box(0);
    const rows = observable(range(60));
    _interceptReads(rows, (item) => item + (item ? 0 : offset.get()));
    const root = markup(each());
    bind(root, { rows });
    act(() => rows.pop());
    act(() => offset.set(100));
    expect(shown(root)[0]).toBe(100);
  });

  it('removes all rows in one step, and leaves what stands beside them', () => {
    const { vm, root } = view(`before ${each()} after`, { rows: range(60) });
    const observer = new MutationObserver(() => {});
    observer.observe(root, { childList: true });
    act(() => vm.rows.clear());
    expect([root.textContent, observer.takeRecords().length < 10]).toEqual(['before  after', true]);
    act(() => vm.rows.push(1));
    expect(root.textContent).toBe('before 1 after');
  });

  it('does not take an element beside the rows out of the page to remove them', () => {
    const { vm, $ } = view(`<input>${each()}`, { rows: range(60) });
    $('input').focus();
    act(() => vm.rows.clear());
    expect([document.activeElement, $('b')]).toEqual([$('input'), null]);
  });
});

describe.each([
  ['rows of one element', each()],
  [
    'keyed rows of two',
    each('rows; key: $item').replace('</b>', '</b><i data-bind="text: $index"></i>'),
  ],
])('any edits to a long list of %s, with a script that moves them', (_title, html) => {
  const place = fc.nat(65);
  // Some are repeats of the items that the list starts with.
  const added = fc.array(fc.integer({ min: 50, max: 70 }), { maxLength: 3 });
  const edit = fc.oneof(
    fc.tuple(place, fc.nat(2), added).map(
      ([at, count, more]) =>
        (rows) =>
          rows.splice(at, count, ...more),
    ),
    fc.tuple(place, place).map(
      ([at, item]) =>
        (rows) =>
          (rows[at % rows.length] = item),
    ),
  );
  const step = fc.record({
    edits: fc.array(edit, { maxLength: 2 }),
    drag: fc.option(fc.tuple(place, place), { freq: 2 }),
  });

  it('leave the DOM equal to the model, with equal keys matched in order', () => {
    fc.assert(
      fc.property(fc.array(step, { maxLength: 5 }), (steps) => {
        const { vm, root, all, texts } = view(html, { rows: range(60) });
        for (const [turn, { edits, drag }] of steps.entries()) {
          const unclaimed = all('b');
          if (drag)
            root.insertBefore(unclaimed[drag[0] % unclaimed.length], unclaimed[drag[1]] ?? null);
          act(() => {
            for (const apply of edits) apply(vm.rows);
            if (drag) vm.rows.push(100 + turn);
          });
          expect(shown(root)).toEqual([...vm.rows]);
          expect(texts('i')).toEqual(all('i').map((_, at) => `${at}`));
          for (const element of all('b')) {
            const at = unclaimed.findIndex((it) => it.textContent === element.textContent);
            if (at >= 0) expect(element === unclaimed.splice(at, 1)[0]).toBe(true);
          }
        }
        unbind(root);
        root.remove();
      }),
      { seed: 5, numRuns: runs(40) },
    );
  });
});
