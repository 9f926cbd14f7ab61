// What goes wrong where two bindings, or two ways in, each keep their own idea of one thing.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { observable } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { AsyncCommand, RelayCommand } from 'weakbind';
import { bind, bindCommand, bindValue, converters, mount } from 'weakbind/dom';
import { max, min, required, rules } from 'weakbind/validation';
import { FieldBinder } from '../../../lib/adapters/field-binder.js';
import { takeWarnings } from '../../support/reported.js';
import { act, errors, fire, markup, task, type, view } from '../view.js';
import { form, validated } from './validated.js';

describe('text that was typed for one record', () => {
  function people(binding) {
    const page = view(`<input data-bind="${binding}">`, {
      all: [{ name: 'Ann' }, { name: 'Bob' }],
      current: null,
    });
    const pick = (index) => act(() => (page.vm.current = page.vm.all[index]));
    pick(0);
    return { input: page.$('input'), pick, names: () => page.vm.all.map(({ name }) => name) };
  }

  it.each(['compositionend', 'blur'])(
    'goes to that record when a composition ends at %s',
    (end) => {
      const { input, pick, names } = people('value: current.name');
      fire(input, 'compositionstart');
      type(input, 'Annに');
      pick(1);
      type(input, 'Ann日本');
      fire(input, end);
      expect([names(), input.value]).toEqual([['Ann日本', 'Bob'], 'Bob']);
      type(input, 'Bobby');
      expect(names()).toEqual(['Ann日本', 'Bobby']);
    },
  );

  it('never goes to the next under value.change', () => {
    const { input, pick, names } = people('value.change: current.name');
    fire(input, 'compositionstart');
    type(input, 'Annに');
    pick(1);
    fire(input, 'compositionend');
    fire(input, 'change');
    expect([names(), input.value]).toEqual([['Ann', 'Bob'], 'Bob']);
  });

  it('nor when autofill gave it, and one action moves on and submits', () => {
    const { vm, $ } = view(
      '<form data-bind="on.submit.prevent: save"><input data-bind="value: all[at].name"></form>',
      {
        all: [{ name: 'Ann' }, { name: 'Bob' }],
        at: 0,
        save() {},
      },
    );
    $('input').value = 'Anna';
    act(() => {
      vm.at = 1;
      $('form').requestSubmit();
    });
    expect(vm.all.map(({ name }) => name)).toEqual(['Anna', 'Bob']);
  });
});

describe.each([
  ['bindValue', (input, model, options) => bindValue(input, model, 'value', options)],
  [
    "an adapter's field",
    (input, model, options) => new FieldBinder(input).bind(model, 'value', options),
  ],
  [
    'data-bind with a bound type',
    (input, model, { converter, argument }) => {
      input.dataset.bind = `attr.type: '${input.type}'; value: value | it${argument ? `:${argument}` : ''}`;
      input.type = 'text';
      bind(input, model, { converters: { it: converter } });
    },
  ],
])('a built-in converter on an input of machine text, by %s', (_, attach) => {
  it.each([
    ['de', 'number', undefined, 1234.5, '1234.5', '1.234', 1.234],
    ['en', 'number', undefined, -1234.5, '-1234.5', '1e3', 1000],
    ['en', 'number', '0-3 de-DE', 1234.5, '1234.5', '1.234', 1.234],
    ['de', 'currency', 'EUR', -1234.5, '-1234.50', '9.99', 9.99],
    ['fr', 'percent', undefined, 0.07, '7', '12.5', 0.125],
    ['de', 'number', undefined, null, '', '', null],
    [
      'de',
      'date',
      undefined,
      new Date(2025, 5, 15),
      '2025-06-15',
      '2025-02-03',
      new Date(2025, 1, 3),
    ],
  ])('under %s, %s %s shows %s as %j', (lang, name, argument, value, shown, typed, stored) => {
    const input = markup(
      `<input lang="${lang}" type="${name === 'date' ? name : 'number'}">`,
    ).firstChild;
    const model = observable({ value });
    attach(input, model, { converter: converters[name], argument });
    expect(input.value).toBe(shown);
    type(input, typed);
    expect(model.value).toEqual(stored);
  });
});

describe('an attribute that several bindings want', () => {
  it('stays busy until the last command has ended', async () => {
    const button = markup('<button></button>').firstChild;
    const ends = [];
    const commands = [1, 2].map(
      () => new AsyncCommand({}, () => new Promise((end) => ends.push(end))),
    );
    for (const command of commands) bindCommand(button, command, { disable: false });
    button.click();
    const busy = [];
    for (const end of ends) {
      end();
      await task();
      busy.push(button.getAttribute('aria-busy'));
    }
    expect(busy).toEqual(['true', null]);
  });

  it('is what attr says once a refusal has cleared, and invalid while it stands', () => {
    const { vm, $ } = view('<input data-bind="value: n | number; attr.aria-invalid: isBad">', {
      n: 1,
      isBad: true,
    });
    const seen = [];
    for (const step of [
      () => type($('input'), 'x'),
      () => type($('input'), '2'),
      () => type($('input'), 'x'),
      () => act(() => (vm.isBad = false)),
      () => type($('input'), '3'),
    ]) {
      step();
      seen.push($('input').getAttribute('aria-invalid'));
    }
    expect(seen).toEqual(['true', 'true', 'true', 'true', 'false']);
  });

  it('lists a message beside the ids that attr, or a framework, gives', () => {
    const model = validated({ name: '', hint: 'a' }, { name: [required()] });
    const { $, submit } = form(
      '<input data-bind="value: name; attr.aria-describedby: hint"><p id="m" data-bind="error: name"></p>',
      model,
    );
    const ids = () => $('input').getAttribute('aria-describedby');
    submit();
    act(() => (model.hint = 'b'));
    expect(ids()).toBe('b m');
    $('input').setAttribute('aria-describedby', 'c m');
    type($('input'), 'Ada');
    expect(ids()).toBe('c');
  });
});

describe.each([bind, mount])('a view of %o has one locale', (start) => {
  const html =
    '<p><b data-bind="text: total | number"></b><template data-bind="each: rows"><b data-bind="text: $item | number"></b></template></p>';
  const texts = (root) => [...root.querySelectorAll('b')].map((it) => it.textContent);

  it('after lang changed while it was away, and after a move', async () => {
    const page = Object.assign(markup(html), { lang: 'en' });
    const root = page.firstChild;
    start(root, observable({ total: 1234.5, rows: [1234.5] }));
    root.remove();
    page.lang = 'de';
    await task();
    page.append(root);
    await task();
    expect(texts(root)).toEqual(['1.234,5', '1.234,5']);
    markup('<div lang="en"></div>').firstChild.append(root);
    await task();
    expect(texts(root)).toEqual(['1,234.5', '1,234.5']);
  });
});

it.each([
  '2025-06-15 00:30:07.123456+02',
  '2025-06-15T00:30:07.1234567+02:00',
  '2025-06-15T00:30+02:00[Europe/Berlin]',
  '2025-06-15T24:00',
  '/Date(1749940207000)/',
  '2025-06-15',
])('min and max read %s, as a date input does', async (due) => {
  const codes = async (rule) =>
    (await rules({ due: [rule] }).check({ due })).map(({ code }) => code);
  const day = new Date(2025, 5, 1);
  expect([await codes(min(day)), await codes(max(day))]).toEqual([[], ['max']]);
});

it.each([
  ['debounce', 'debounce-300'],
  ['throttle', 'throttle-100'],
  ['debounce300', 'debounce-300'],
])('the modifier %s is taken for %s', (written, meant) => {
  view(`<input data-bind="on.input.${written}: find">`, { find() {} });
  expect(errors()).toEqual([expect.stringContaining(`Did you mean "${meant}"?`)]);
});

describe('typed text that waits in a handler', () => {
  function search(modifiers) {
    vi.useFakeTimers();
    const log = [];
    const { $ } = view(
      `<form data-bind="command: save"><input data-bind="on.${modifiers}: keep($value)"></form>`,
      {
        keep: (text) => log.push(text),
        save: new RelayCommand({}, () => log.push('save')),
      },
    );
    return { log, input: $('input'), submit: () => $('form').requestSubmit() };
  }

  it.each(['debounce-2000', 'throttle-2000'])(
    'reaches it once, before the submit, under %s',
    (pace) => {
      const { log, input, submit } = search(`input.${pace}`);
      type(input, 't');
      type(input, 'tea');
      submit();
      vi.runAllTimers();
      expect(log.slice(-2)).toEqual(['tea', 'save']);
    },
  );

  it('reaches it at a blur', () => {
    const { log, input } = search('input.debounce-2000');
    type(input, 'tea');
    fire(input, 'blur');
    expect(log).toEqual(['tea']);
    vi.runAllTimers();
    expect(log).toEqual(['tea']);
  });

  it('is all that is hurried: another event waits its time', () => {
    const { log, input, submit } = search('keyup.debounce-2000');
    fire(input, 'keyup');
    submit();
    expect(log).toEqual(['save']);
    vi.runAllTimers();
    expect(log).toEqual(['save', '']);
  });
});

it('command imports nothing of validation, which validate does', () => {
  const validationFiles = (entry) => {
    const files = new Set([entry]);
    for (const file of files) {
      for (const [, name] of readFileSync(file, 'utf8').matchAll(/from '(\.[^']*)\.js'/g)) {
        const imported = join(dirname(file), `${name}.ts`);
        if (existsSync(imported)) files.add(imported);
      }
    }
    return [...files].filter((file) => /validat|show-errors/.test(file));
  };
  expect(validationFiles('lib/dom/behaviours/command.ts')).toEqual([]);
  expect(validationFiles('lib/dom/forms/validate.ts')).toContain('lib/validation/validation.ts');
});

it('warns once of a control that writes plain data, and not of one that writes an observable', async () => {
  const load = new AsyncCommand({}, () => ({ liked: false }));
  await load.execute();
  const { all } = view(
    '<input type="checkbox" data-bind="checked: load.result.liked"><input type="checkbox" data-bind="checked: own.liked">',
    { load, own: { liked: false } },
  );
  for (const box of [...all('input'), ...all('input')]) box.click();
  expect(takeWarnings()).toEqual([expect.stringMatching(/"liked" to plain data.*observable\(\)/)]);
});
