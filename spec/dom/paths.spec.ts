import { observable } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { makeViewModel, RelayCommand } from 'weakbind';
import { bind } from 'weakbind/dom';
import { act, errors, fire, markup, type, view } from './view.js';

describe('a method call', () => {
  class Picker {
    rows = ['a', 'b'];
    picked = 'a';
    constructor() {
      makeViewModel(this);
    }
    isPicked(row) {
      return row === this.picked;
    }
    label(row, index, mark) {
      return `${index}${mark}${row}`;
    }
    without(row) {
      return this.rows.filter((other) => other !== row);
    }
  }

  it('is tracked, has its object as this, and takes paths and literals', () => {
    const root = markup(
      `<template data-bind="each: rows"><p data-bind="class.off: !$parent.isPicked($item); text: $root.label($item, $index, ', <i>')"></p></template>`,
    );
    const picker = new Picker();
    bind(root, picker);
    expect([root.textContent, root.querySelector('.off').textContent]).toEqual([
      '0, <i>a1, <i>b',
      '1, <i>b',
    ]);
    act(() => (picker.picked = 'b'));
    expect(root.querySelector('.off').textContent).toBe('0, <i>a');
  });

  it('works in each, key, if and with, and before a converter', () => {
    const root = markup(
      `<template data-bind="each: without(picked); key: toUpperCase()"><template data-bind="if: $root.isPicked('a')"><template data-bind="with: repeat(2)"><p data-bind="text: indexOf('x') | percent"></p></template></template></template>`,
    );
    bind(root, new Picker());
    expect(root.textContent).toBe('-100%');
  });

  it('gives undefined where its path meets null, and reads a field that has empty brackets', () => {
    const { texts } = view(
      '<p data-bind="text: user.greet(1)"></p><p data-bind="text: name()"></p><input data-bind="value: name()">',
      { user: null, name: 'Ada' },
    );
    expect(texts('p')).toEqual(['', 'Ada']);
  });
});

describe('a key', () => {
  it.each([
    ['an object', { a: 'one' }, ['a', 'b c'], (it) => it['b c']],
    ['a list', ['one', ''], [0, 1], (it) => it[1]],
    ['a map', new Map([['size', 'one']]), ['size', '__proto__'], (it) => it.get('__proto__')],
  ])('reads and writes an entry of %s, and follows its own changes', (_, answers, keys, second) => {
    const { vm, $ } = view(
      '<input data-bind="value: answers[key]"><p data-bind="text: answers[key].length"></p>',
      { answers, key: keys[0] },
    );
    expect([$('input').value, $('p').textContent]).toEqual(['one', '3']);
    act(() => (vm.key = keys[1]));
    type($('input'), 'three');
    expect([second(vm.answers), $('p').textContent]).toEqual(['three', '5']);
  });

  it('can be a literal, another key, null, or for a map any object', () => {
    const row = observable({});
    const { texts } = view(
      `<p data-bind="text: a['x; y']"></p><p data-bind="text: a[b[0]]"></p><p data-bind="text: a[none]"></p><p data-bind="text: map[row]"></p>`,
      { a: { 'x; y': 1, null: 3 }, b: ['x; y'], none: null, row, map: new Map([[row, 2]]) },
    );
    expect(texts('p')).toEqual(['1', '1', '', '2']);
  });

  it("reads a class's getter", () => {
    const row = new (class {
      get total() {
        return 3;
      }
    })();
    expect(view(`<p data-bind="text: row['total']">`, { row }).root.textContent).toBe('3');
  });

  it.each(['__proto__', 'constructor', 'toString', 'hasOwnProperty'])(
    'never reaches a prototype by %s',
    (key) => {
      const { vm, all, $ } = view(
        '<p data-bind="text: answers[key]"></p><input data-bind="value: answers[key].polluted"><input data-bind="value: answers[key]">',
        { answers: {}, key },
      );
      for (const input of all('input')) type(input, 'yes');
      expect([$('p').textContent, Object.keys(vm.answers)]).toEqual(['', []]);
      expect({}[key].polluted).toBeUndefined();
      expect(errors()).toContainEqual(expect.stringMatching(/^unsafe-binding.*in a Map/));
    },
  );

  it('is never made from an object, whose text could be anything', () => {
    view('<p data-bind="text: answers[key]">', { answers: {}, key: ['__proto__'] });
    expect(errors()).toEqual([expect.stringContaining('A key must be a string or a number')]);
  });
});

describe('on', () => {
  it('passes several arguments, from the row and from the event', () => {
    const calls = [];
    const { $ } = view(
      `<template data-bind="each: rows"><input data-bind="on.input: $parent.note($item, $index, 'a, b', $event.type, $parent.names[$value])"></template>`,
      { rows: ['x'], names: { k: 'Kim' }, note: (...args) => calls.push(args) },
    );
    type($('input'), 'k');
    expect(calls).toEqual([['x', 0, 'a, b', 'input', 'Kim']]);
  });

  it('hears an event whose name has dots', () => {
    const closed = vi.fn();
    const { $ } = view(`<p data-bind="on.'hidden.bs.modal'.once: closed">`, { closed });
    for (const name of ['hidden', 'hidden.bs.modal', 'hidden.bs.modal']) fire($('p'), name);
    expect(closed).toHaveBeenCalledOnce();
  });

  it('gives a command no second argument', () => {
    const run = vi.fn();
    const { $ } = view('<p data-bind="on.click: go(1, 2)">', { go: new RelayCommand({}, run) });
    fire($('p'), 'click');
    expect(errors()).toEqual([expect.stringMatching(/^invalid-command.*takes one argument/)]);
    expect(run).not.toHaveBeenCalled();
  });
});

it.each([
  ['text: a[b', /^binding-syntax.*lacks a "]"/],
  ['text: f(a', /^binding-syntax.*lacks a "\)"/],
  ['text: a[b + 1]', /^binding-syntax.*one path or literal/],
  ['text: f(f(a))', /^binding-syntax.*paths and literals/],
  ['text: f(a).b', /^binding-syntax.*getter/],
  ["text: a['__proto__']", /^unsafe-binding/],
  ['text: a[bb]', /^unknown-path.*"bb". Did you mean "b"/],
  ['text: f(bb)', /^unknown-path.*"bb". Did you mean "b"/],
  ['text: f($event)', /^invalid-binding.*no \$event here/],
  ["text: 'f'(a)", /^invalid-binding.*literal takes no argument/],
  ['command: f(a, b)', /^invalid-binding.*takes one argument/],
  ['on.hidden.bs.modal: f', /^unknown-binding.*in quotes if it has dots/],
])('names the mistake in %s', (attribute, expected) => {
  view(`<p data-bind="${attribute}"></p>`, { a: {}, b: 1, f: () => 1 });
  expect(errors()).toEqual([expect.stringMatching(expected)]);
});
