import { makeObservable, observable } from 'mobx';
import { describe, expect, it } from 'vitest';
import { Draft, makeViewModel, RelayCommand } from 'weakbind';
import { bind } from 'weakbind/dom';
import { act, errors, markup, type, view } from './view.js';
import { takeWarnings } from '../support/reported.js';

class User {
  name = 'Ada';
  title = 'Dr';
  address = '';
  line1 = '';
  minX = 0;
  date = null;
  constructor() {
    makeViewModel(this);
  }
  save() {}
}

const rowsOf = (attribute) =>
  `<template data-bind="each: rows"><p data-bind="${attribute}"></p></template>`;

describe('a near miss', () => {
  const state = () => ({
    user: new User(),
    plain: { name: 'Ada', notes: [] },
    draft: new Draft(observable({ name: 'Ada', address: '' })),
    rows: [1],
  });

  it.each([
    ['value: user.nmae', 'User has no "nmae". Did you mean "name"?'],
    ['value: user.adress', 'Did you mean "address"?'],
    ['value: user.Name', 'Did you mean "name"?'],
    ['value: draft.name', 'Draft has no "name". Did you mean "value.name"?'],
    ['show: draft.isDrity', 'Did you mean "isDirty"?'],
    ['value: draft.value.nmae', 'Did you mean "name"?'],
    ['value: draft.value.adress', 'Did you mean "address"?'],
    ['show: plain.nmae.length', 'The object has no "nmae". Did you mean "name"?'],
    ['show: rows.lenght', 'Did you mean "length"?'],
  ])('is reported for %s', (attribute, message) => {
    view(`<input data-bind="${attribute}">`, state());
    const [error, ...more] = errors();
    expect(error).toContain(`unknown-path: <input data-bind="${attribute}">: `);
    expect([error.slice(-message.length), more]).toEqual([message, []]);
  });

  it.each([
    'user.nickname',
    'user.line2',
    'user.minY',
    'user.rate',
    'user.saved',
    'plain.note',
    'draft.value.phone',
    'rows.5',
  ])('is not seen in the optional %s', (path) => {
    view(`<p data-bind="text: ${path}">`, state());
    expect(errors()).toEqual([]);
  });

  it('lets the binding go on', () => {
    const { vm, $ } = view('<input data-bind="value: plain.nmae">', state());
    type($('input'), 'Grace');
    expect([vm.plain.nmae, errors().length]).toEqual(['Grace', 1]);
  });

  it('is found when its object arrives', () => {
    const { vm } = view('<p data-bind="text: user.nmae">', { user: null });
    expect(errors()).toEqual([]);
    act(() => (vm.user = new User()));
    expect(errors()).toHaveLength(1);
  });

  it('is reported once for a list, and only one row of each class is looked at', () => {
    let looks = 0;
    const counted = (row) => new Proxy(row, { ownKeys: () => (looks++, Reflect.ownKeys(row)) });
    const users = Array.from({ length: 50 }, () => counted(new User()));
    bind(markup(rowsOf('text: titel; show: optional')), { rows: [{}, ...users] });
    expect(errors()).toEqual([
      expect.stringContaining('User has no "titel". Did you mean "title"'),
    ]);
    expect(looks).toBe(2);
  });
});

describe('a suspicion', () => {
  function warningsOf(html, viewModel) {
    bind(markup(html), viewModel);
    return takeWarnings();
  }

  it('is one warning for a view model that was never made observable', () => {
    class Counter {
      n = 0;
      list = [];
      add = new RelayCommand(this, () => this.n++);
    }
    const html = '<p data-bind="text: n"></p><template data-bind="each: list"></template>';
    expect(warningsOf(html, new Counter())).toEqual([
      expect.stringMatching(/<p data-bind="text: n">: Counter.n is not observable.*makeViewModel/),
    ]);
    expect(warningsOf(html, new Counter())).toEqual([]);
  });

  it('is raised by a list too', () => {
    class Inbox {
      rows = [];
    }
    expect(warningsOf(rowsOf('text: $item'), new Inbox())).toEqual([
      expect.stringContaining('Inbox.rows is not observable'),
    ]);
  });

  it('is raised for rows whose method changes the field', () => {
    class Todo {
      done = false;
      toggle() {
        this.done = !this.done;
      }
    }
    expect(warningsOf(rowsOf('show: done'), { rows: [new Todo(), new Todo()] })).toEqual([
      expect.stringContaining('Todo.done is not observable'),
    ]);
  });

  it('is not raised for constants', () => {
    class Money {
      constructor(readonly amount) {}
      equals(other) {
        return this.amount === other.amount;
      }
    }
    class About {
      title = 'About';
      LIMIT = 5;
      rows = Object.freeze([new Money(1)]);
    }
    class Observed {
      title = '';
      LIMIT = 5;
      rows = [new Money(1)];
      n = 0;
      constructor() {
        makeObservable(this, { n: true });
      }
    }
    class Composed {
      title = '';
      LIMIT = 5;
      rows = [];
      user = new User();
    }
    const html = `<p data-bind="text: title; attr.max: LIMIT"></p>${rowsOf('text: amount')}`;
    const plain = { title: '', LIMIT: 5, rows: [] };
    for (const viewModel of [new About(), new Observed(), new Composed(), plain]) {
      expect(warningsOf(html, viewModel)).toEqual([]);
    }
  });

  it.each([
    ['text: label', 1],
    ['attr.title: label', 1],
    ['show: !isEmpty', 1],
    ['enabled: isEmpty', 1],
    ['text: label()', 0],
    ['show: label', 0],
    ['prop.filter: isEmpty', 0],
  ])('of a method that is not called comes, for %s, %i times', (attribute, count) => {
    const row = { label: () => 'a', isEmpty: () => true };
    expect(warningsOf(rowsOf(attribute), { rows: [row, { ...row }] })).toEqual(
      Array(count).fill(expect.stringMatching(/is a method. Call it, as in "\w+\(\)"/)),
    );
  });
});

it("does not suspect a class whose only fields are weakbind's own objects", () => {
  class Shell {
    readonly save = new RelayCommand(this, () => {});
  }
  bind(markup('<template data-bind="with: save"></template>'), new Shell());
  expect(takeWarnings()).toEqual([]);
});
