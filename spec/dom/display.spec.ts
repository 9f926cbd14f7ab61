import { makeAutoObservable, observable } from 'mobx';
import { describe, expect, it } from 'vitest';
import { AsyncCommand, makeViewModel, RelayCommand } from 'weakbind';
import { bind, bindEffect, bindText } from 'weakbind/dom';
import { takeReported } from '../support/reported.js';
import { act, errors, markup, microtask, task, type, view } from './view.js';

describe('text', () => {
  it('is current as soon as the action ends, and not before', () => {
    const { vm, root } = view('<b data-bind="text: name"></b>', { name: 'Ada' });
    act(() => {
      vm.name = 'Grace';
      expect(root.textContent).toBe('Ada');
    });
    expect(root.textContent).toBe('Grace');
  });

  it('shows nothing for null or a path that meets null, and shows 0 and false', () => {
    const { vm, root } = view('<b data-bind="text: user.age">old <i>x</i></b>', { user: null });
    const shown = [root.textContent];
    for (const age of [0, null, false]) {
      act(() => (vm.user = { age }));
      shown.push(root.textContent);
    }
    expect(shown).toEqual(['', '0', '', 'false']);
  });

  it('formats in the nearest lang, and follows a change of it', async () => {
    const { $ } = view('<p lang="de-DE"><b data-bind="text: n | number"></b></p>', { n: 1234.5 });
    expect($('b').textContent).toBe('1.234,5');
    $('p').lang = 'en-US';
    await microtask();
    expect($('b').textContent).toBe('1,234.5');
  });

  it('gives a converter its argument, and tracks what it reads', () => {
    const unit = observable.box('m');
    const suffix = { format: (value, { argument }) => `${value}${argument}${unit.get()}` };
    const { root } = view(
      '<b data-bind="text: n | suffix:k"></b>',
      { n: 3 },
      { converters: { suffix } },
    );
    act(() => unit.set('g'));
    expect(root.textContent).toBe('3kg');
  });

  it('reports a getter that throws, and recovers', () => {
    const { vm, root } = view('<b data-bind="text: shout"></b>', {
      name: null,
      get shout() {
        return this.name.toUpperCase();
      },
    });
    expect(takeReported()).toEqual([expect.any(TypeError)]);
    act(() => (vm.name = 'a'));
    expect(root.textContent).toBe('A');
  });
});

describe('attr, prop, class and style', () => {
  it('sets and removes attributes, and spells out ARIA booleans', () => {
    const { vm, $ } = view(
      '<details data-bind="attr.open: on; attr.aria-pressed: on; attr.title: title"></details>',
      { on: true, title: 0 },
    );
    const read = () =>
      ['open', 'aria-pressed', 'title'].map((name) => $('details').getAttribute(name));
    expect(read()).toEqual(['', 'true', '0']);
    act(() => Object.assign(vm, { on: false, title: null }));
    expect(read()).toEqual([null, 'false', null]);
  });

  it('keeps the case of property and SVG attribute names', () => {
    const { vm, $ } = view(
      '<x-grid data-bind="prop.rowData: rows"></x-grid><svg data-bind="attr.viewBox: box"></svg>',
      { rows: [1], box: '0 0 1 1' },
    );
    expect($('x-grid').rowData).toBe(vm.rows);
    expect($('svg').getAttribute('viewBox')).toBe('0 0 1 1');
  });

  it('never writes the word "null" to a text property', () => {
    expect(view('<p data-bind="prop.title: title"></p>', { title: null }).$('p').title).toBe('');
  });

  it('toggles classes whose names hold colons and dots', () => {
    const { vm, $ } = view(
      '<p class="a" data-bind="class.md:flex: wide; class.w-1.5: !wide"></p>',
      { wide: true },
    );
    expect($('p').className).toBe('a md:flex');
    act(() => (vm.wide = false));
    expect($('p').className).toBe('a w-1.5');
  });

  it('takes away only the class names that it added', () => {
    const { vm, $ } = view('<p class="a" data-bind="class: names"></p>', { names: 'a b' });
    act(() => (vm.names = ['c', { d: true, e: false }]));
    expect($('p').className).toBe('a c d');
  });

  it('sets and clears styles and custom properties', () => {
    const { vm, $ } = view('<p data-bind="style.fontSize: size; style.--myGap: size"></p>', {
      size: '2px',
    });
    expect([$('p').style.fontSize, $('p').style.getPropertyValue('--myGap')]).toEqual([
      '2px',
      '2px',
    ]);
    act(() => (vm.size = null));
    expect($('p').style.length).toBe(0);
  });
});

it('show sets hidden, and enabled sets disabled or aria-disabled', () => {
  const { vm, $ } = view(
    '<input disabled data-bind="show: !empty; enabled: !empty"><a data-bind="enabled: !empty"></a>',
    { empty: false },
  );
  const read = () => [$('input').hidden, $('input').disabled, $('a').getAttribute('aria-disabled')];
  expect(read()).toEqual([false, false, null]);
  act(() => (vm.empty = true));
  expect(read()).toEqual([true, true, 'true']);
});

it('focus goes both ways, also for an element that the same action enables', () => {
  const { vm, all } = view('<input data-bind="focus: editing; enabled: open"><input>', {
    editing: false,
    open: false,
  });
  const [first, second] = all('input');
  act(() => Object.assign(vm, { editing: true, open: true }));
  expect(document.activeElement).toBe(first);
  second.focus();
  expect(vm.editing).toBe(false);
  first.focus();
  expect(vm.editing).toBe(true);
  act(() => (vm.editing = false));
  expect(document.activeElement).toBe(document.body);
});

it('progress is empty when idle, indeterminate without a total, and else a fraction of max', async () => {
  let context, finish;
  const save = new AsyncCommand(
    {},
    (_, run) => new Promise((resolve) => ([context, finish] = [run, resolve])),
  );
  const { $ } = view(
    '<progress max="10" data-bind="progress: save"></progress><p data-bind="progress: save"></p>',
    { save },
  );
  const read = () => [$('progress').getAttribute('value'), $('p').getAttribute('aria-valuenow')];
  expect(read()).toEqual(['0', '0']);
  save.execute();
  expect(read()).toEqual([null, null]);
  context.report({ done: 1, total: 4, message: 'Sending' });
  expect([...read(), $('progress').getAttribute('aria-valuetext')]).toEqual([
    '2.5',
    '25',
    'Sending',
  ]);
  finish();
  await task();
  expect(read()).toEqual(['0', '0']);
});

it('bindText and bindEffect follow the model until they are disposed', () => {
  const root = markup('');
  const count = observable.box(1);
  const subscriptions = [
    bindText(root, () => count.get()),
    bindEffect(root, () => (root.title = `#${count.get()}`)),
  ];
  act(() => count.set(2));
  for (const subscription of subscriptions) subscription.dispose();
  act(() => count.set(3));
  expect([root.textContent, root.title]).toEqual(['2', '#2']);
});

it('open sets the attribute of a dialog in jsdom, which cannot show one', () => {
  const { vm, $ } = view('<dialog data-bind="open.modal: on"></dialog>', { on: true });
  expect($('dialog').open).toBe(true);
  act(() => (vm.on = false));
  expect($('dialog').open).toBe(false);
});

it('open clears a property that holds no boolean with null', () => {
  const { vm, $ } = view('<details data-bind="open: hint"></details>', { hint: 'Look up' });
  $('details').open = false;
  $('details').dispatchEvent(new Event('toggle'));
  expect(vm.hint).toBeNull();
});

it('open is one-way for a getter with no setter, and reports a setter that throws', () => {
  class Panel {
    constructor() {
      makeViewModel(this);
    }
    get fixed() {
      return true;
    }
    get locked() {
      return true;
    }
    set locked(_) {
      throw new Error('Locked');
    }
  }
  const root = markup(
    '<details data-bind="open: fixed"></details><details data-bind="open: locked"></details>',
  );
  bind(root, new Panel());
  for (const details of root.children) {
    details.open = false;
    details.dispatchEvent(new Event('toggle'));
  }
  expect([root.firstChild.open, errors()]).toEqual([false, ['undefined: Locked']]);
});

describe('a mistake in an attribute', () => {
  class EmployeeEditor {
    firstName = 'Ada';
    constructor() {
      makeAutoObservable(this);
    }
  }

  it('is reported with the element, the text and the nearest name, and the rest still works', () => {
    const root = markup(
      '<input data-bind="value: frstName; attr.title: firstName"><b data-bind="text: firstName"></b>',
    );
    bind(root, new EmployeeEditor());
    expect(errors()).toEqual([
      'unknown-path: <input data-bind="value: frstName; attr.title: firstName">: EmployeeEditor has no "frstName". Did you mean "firstName"?',
    ]);
    expect([root.firstChild.title, root.textContent]).toEqual(['Ada', 'Ada']);
  });

  it.each([
    ['txet: a', /^unknown-binding.*Did you mean "text"/],
    ['visible: a', /^unknown-binding.*Did you mean "show"/],
    ['disabled: a', /^unknown-binding.*Did you mean "enabled: !…"/],
    ['toString: a', /^unknown-binding/],
    ['html: a', /^unknown-binding.*Text stays text/],
    ['text: a | nmber', /^unknown-converter.*Did you mean "number"/],
    ['text: a | toString', /^unknown-converter/],
    ['text: a + 1', /^binding-syntax.*getter/],
    ['text: a, show: a', /^binding-syntax.*Split pairs with ";"/],
    ['text', /^binding-syntax.*not a pair/],
    ['text: a(1)', /^invalid-binding.*"a" is 1, not a method/],
    ['focus: a(1)', /^invalid-binding.*no argument/],
    ['open: a', /^invalid-binding.*<details>, a <dialog> or a popover/],
    ['open.modal: a', /^invalid-binding.*goes on a <dialog>/],
    ['open.model: a', /^invalid-binding.*Did you mean "open.modal"/],
    ['attr: a', /^invalid-binding.*needs a name/],
    ['value: !a', /^invalid-binding.*"!"/],
    ['value: a', /^invalid-binding.*needs an input/],
    ['checked: a', /^invalid-binding.*checkbox/],
    ['each: a', /^invalid-binding.*<template>/],
    ['key: a', /^invalid-binding.*beside each/],
    ['text: $parent.a', /^unknown-path.*\$parent/],
    ['text: $index', /^unknown-path.*\$index/],
    ['text: $root.b', /^unknown-path.*Did you mean "a"/],
    ['on.click.prevnt: a', /^unknown-binding.*Did you mean "prevent"/],
    ['on.click.right: a', /^invalid-binding.*keydown/],
    ['command: a', /^invalid-command.*RelayCommand/],
    ['progress: a', /^invalid-command.*AsyncCommand/],
    [`text: ${'a'.repeat(4096)}`, /^binding-syntax.*limit is 4096/],
  ])('is named for %.30s', (attribute, expected) => {
    view(`<p data-bind="${attribute}"></p>`, { a: 1 });
    expect(errors()).toEqual([expect.stringMatching(expected)]);
  });

  it('is named in a member of an async command, where a relay command may just lack it', () => {
    view(
      '<button data-bind="command: save.cancelComand"></button><p data-bind="show: go.isRunning; text: save.progress.message"></p>',
      { save: new AsyncCommand({}, () => {}), go: new RelayCommand({}, () => {}) },
    );
    expect(errors()).toEqual([
      expect.stringMatching(/^unknown-path.*"cancelComand". Did you mean "cancelCommand"/),
    ]);
  });

  it('is named in a class that is not observable, whose control still writes it', () => {
    const root = markup(
      '<input data-bind="value: name"><input type="checkbox" data-bind="checked: tags">',
    );
    const editor = new (class Editor {
      name = '';
      tags = observable([]);
    })();
    bind(root, editor);
    expect(errors()).toEqual([expect.stringMatching(/Editor.name is not observable.*makeAuto/)]);
    type(root.firstChild, 'Ada');
    expect(editor.name).toBe('Ada');
  });

  it('is named for value on a checkbox', () => {
    view('<input type="checkbox" data-bind="value: a">', { a: true });
    expect(errors()).toEqual([expect.stringContaining('A checkbox takes checked')]);
  });

  it('is reported once for a template, however many rows it has', () => {
    view('<template data-bind="each: rows"><p data-bind="txt: a; show: optional"></p></template>', {
      rows: [{}, {}, {}],
    });
    expect(errors()).toHaveLength(1);
  });
});
