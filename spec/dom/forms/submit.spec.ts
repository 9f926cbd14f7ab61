import { observable } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { AsyncCommand, Draft, RelayCommand } from 'weakbind';
import { bind, bindCommand } from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { each, min, must, mustAsync, required, rules, Validation } from 'weakbind/validation';
import { z } from 'zod';
import { act, fire, markup, microtask, task, type, view } from '../view.js';
import { field, form, validated } from './validated.js';
import { takeWarnings } from '../../support/reported.js';

describe('a submit judges the model as it is', () => {
  it('in rows that were given to a draft as plain objects', () => {
    const draft = new Draft(observable({ lines: [] }));
    const lineRules = rules({ lines: [each(rules({ qty: [min(1)] }))] });
    const validation = new Validation({}, lineRules, { model: draft.value });
    const { $, saved, submit } = form(
      '<template data-bind="each: draft.value.lines"><input type="number" data-bind="value: qty"></template>',
      observable({ draft, validation }),
    );
    act(() => (draft.value.lines = [{ qty: 1 }]));
    type($('input'), '0');
    submit();
    expect(saved).not.toHaveBeenCalled();
    type($('input'), '5');
    submit();
    expect(saved).toHaveBeenCalledOnce();
    expect(takeWarnings()).toEqual([expect.stringContaining('plain data')]);
  });

  it('for a schema that reads it only after an await', async () => {
    const schema = z
      .any()
      .refine(async () => true)
      .pipe(z.object({ name: z.string().min(1, 'Needed') }));
    const { $, saved, submit } = form(field('name'), validated({ name: 'Ada' }, schema));
    await task();
    type($('input'), '');
    submit();
    await vi.waitFor(() => expect($('p').textContent).toBe('Needed'));
    expect(saved).not.toHaveBeenCalled();
    type($('input'), 'Grace');
    submit();
    await vi.waitFor(() => expect(saved).toHaveBeenCalledOnce());
  });

  it("so that after any edit, a server's issues alone do not block it", () => {
    const { $, vm, saved, submit } = form(
      field('zip') + field('country'),
      validated({ zip: '1', country: 'DE' }, {}),
    );
    vm.validation.setIssues([{ path: ['zip'], message: 'Not in that country' }]);
    submit();
    expect([saved.mock.calls.length, document.activeElement.id]).toEqual([0, 'zip']);
    type($('#country'), 'AT');
    submit();
    expect([saved.mock.calls.length, $('p').textContent]).toEqual([1, '']);
  });

  it('and is called off by an edit of a control outside the form', async () => {
    const model = validated(
      { code: 'a', note: '' },
      { code: [mustAsync(() => task().then(() => true))] },
    );
    const { saved, submit } = form('', model, 'id="f"');
    const outside = markup('<input form="f" data-bind="value: note">');
    bind(outside, model);
    submit();
    type(outside.firstChild, 'x');
    await model.validation.validate();
    await task();
    expect(saved).not.toHaveBeenCalled();
  });
});

describe('a refused submit', () => {
  it('opens what the invalid control is folded into, but not for one in a summary', () => {
    const { all, submit } = form(
      `<details><details>${field('a')}</details></details><details><summary>${field('b')}</summary></details>`,
      validated({ a: '', b: '' }, { a: [required()], b: [required()] }),
    );
    submit();
    expect(all('details').map((it) => it.open)).toEqual([true, true, false]);
    type(all('input')[0], 'x');
    submit();
    expect([all('details')[2].open, document.activeElement.id]).toEqual([false, 'b']);
  });

  it('goes to the message where there is no control', () => {
    const { $, submit } = form(
      '<details><p data-bind="error: lines"></p></details>',
      validated({ lines: [] }, { lines: [must((lines) => lines.length > 0, 'Add a line')] }),
    );
    submit();
    expect([document.activeElement.textContent, $('details').open]).toEqual(['Add a line', true]);
  });

  it('has the browser show an error that nothing in the page shows', () => {
    const { $, vm, saved } = form(
      '<button></button>',
      validated({ a: '' }, { a: [required('Needed')] }),
    );
    const shown = [];
    $('button').addEventListener('invalid', ({ target }) => shown.push(target.validationMessage));
    $('button').click();
    act(() => (vm.a = 'x'));
    $('button').click();
    expect([shown, saved.mock.calls.length, $('button').validity.valid]).toEqual([
      ['Needed'],
      1,
      true,
    ]);
  });
});

describe("a form's buttons", () => {
  function blocked(html, state = {}) {
    const run = vi.fn();
    const vm = observable({
      open: false,
      ...state,
      go: new RelayCommand({}, run, { canExecute: () => vm.open }),
    });
    return { ...view(html, vm), run };
  }

  it('include one that an if adds outside it', () => {
    const { $, vm } = blocked(
      '<form id="f" data-bind="command: go"></form><template data-bind="if: more"><button form="f"></button></template>',
      { more: false },
    );
    act(() => (vm.more = true));
    expect($('button').disabled).toBe(true);
    act(() => (vm.open = true));
    expect($('button').disabled).toBe(false);
  });

  it('include those that another script adds, until it gives them to another form', async () => {
    const { $ } = blocked('<form id="f" data-bind="command: go"></form><form id="g"></form>');
    const outside = markup('<input type="image" form="f">').firstChild;
    const inside = $('form').appendChild(document.createElement('button'));
    await microtask();
    expect([outside.disabled, inside.disabled]).toEqual([true, true]);
    outside.setAttribute('form', 'g');
    inside.type = 'button';
    await microtask();
    expect([outside.disabled, inside.disabled]).toEqual([false, false]);
  });

  it('include those that come after a form that was bound outside the page', async () => {
    const element = document.createElement('form');
    bindCommand(element, new RelayCommand({}, () => {}, { canExecute: () => false }));
    markup('').attachShadow({ mode: 'open' }).append(element);
    await microtask();
    const button = element.appendChild(document.createElement('button'));
    await microtask();
    expect(button.disabled).toBe(true);
  });

  it('are not kept once they have left', async () => {
    const { vm, all } = blocked(
      '<form data-bind="command: go"><template data-bind="each: rows"><p><button></button></p></template></form>',
      { rows: [1, 2], open: true },
    );
    await microtask();
    const buttons = all('button').map((it) => new WeakRef(it));
    act(() => vm.rows.shift());
    await collectGarbage();
    expect(buttons.map((it) => !!it.deref())).toEqual([false, true]);
  });

  it('are only those that submit it to its own action', () => {
    const { all } = blocked(`<form data-bind="command: go">
      <button id="plain"></button><input id="image" type="image"><button id="draft" formnovalidate></button>
      <button formaction="/export"></button><button formmethod="DIALOG"></button><button form="other"></button>
      <button commandfor="menu" command="toggle-popover"></button><button type="reset"></button></form>`);
    expect(all(':disabled').map((it) => it.id)).toEqual(['plain', 'image', 'draft']);
  });

  it('leave one with formaction to the browser', () => {
    const { $, run } = blocked(
      '<form data-bind="command: go"><button formaction="/export"></button></form>',
      { open: true },
    );
    const submit = new SubmitEvent('submit', { cancelable: true, submitter: $('button') });
    $('form').dispatchEvent(submit);
    expect([submit.defaultPrevented, run.mock.calls]).toEqual([false, []]);
  });

  it('do not include those of a form that a template puts inside it', () => {
    const { all, run } = blocked('<form data-bind="command: go"></form>', { open: true });
    const inner = all('form')[0].appendChild(document.createElement('form'));
    expect([fire(inner, 'submit').defaultPrevented, run.mock.calls]).toEqual([false, []]);
  });
});

it('a control belongs to the form that it names, and is focused in document order', () => {
  const model = validated(
    { a: '', b: '', c: '' },
    { a: [required()], b: [required()], c: [required()] },
  );
  const { all } = view(
    `<input id="a" form="f" data-bind="value: a">
     <form id="f" data-bind="validate: validation">${field('b')}<input form="g" data-bind="value: c"></form><form id="g"></form>`,
    model,
  );
  fire(all('form')[0], 'submit');
  expect([document.activeElement.id, all('input').map((it) => it.ariaInvalid)]).toEqual([
    'a',
    ['true', 'true', null],
  ]);
});

it.each([
  ['returns', () => new RelayCommand({}, () => {}), true],
  ['resolves', () => ({ canExecute: () => true, execute: async () => {} }), true],
  ['cannot execute', () => new RelayCommand({}, () => {}, { canExecute: () => false }), false],
  [
    'rejects',
    () => new RelayCommand({}, () => Promise.reject(new Error()), { onError() {} }),
    false,
  ],
])("a dialog's form closes it, or not, when its command %s", async (_what, make, closes) => {
  const { $ } = view(
    '<dialog open><form method="dialog" data-bind="command: go"></form></dialog>',
    { go: make() },
  );

  $('form').requestSubmit();
  await task();
  expect($('dialog').open).toBe(!closes);
});

it('a refused submit shows a control that is hidden until found', () => {
  const { $, submit } = form(
    `<div hidden="until-found">${field('a')}</div>`,
    validated({ a: '' }, { a: [required()] }),
  );
  submit();
  expect($('div').hidden).toBe(false);
});

describe('a form in a dialog that open shows', () => {
  function editing() {
    const model = observable({ name: '' });
    const draft = new Draft(model);
    const page = view(
      `<dialog data-bind="open.modal: isOpen"><form method="dialog" data-bind="command: save">
        <input data-bind="value: draft.value.name"><button value="no" formnovalidate></button></form></dialog>`,
      { isOpen: true, draft, save: new AsyncCommand({}, () => draft.save(task)) },
    );
    const save = async (meanwhile = () => {}) => {
      page.$('form').requestSubmit();
      meanwhile();
      await vi.waitFor(() => expect(page.vm.save.isRunning).toBe(false));
      await task();
    };
    return { ...page, model, save };
  }

  it('stays open over what was typed while its command ran', async () => {
    const { $, vm, model, save } = editing();
    type($('input'), 'one');
    await save(() => type($('input'), 'two'));
    expect([vm.isOpen, model.name, $('input').value]).toEqual([true, 'one', 'two']);
    await save();
    expect([vm.isOpen, model.name]).toEqual([false, 'two']);
  });

  it('is closed by Cancel in jsdom too', () => {
    const { $, vm } = editing();
    $('button').click();
    expect([vm.isOpen, $('dialog').returnValue, vm.save.isRunning]).toEqual([false, 'no', false]);
  });
});

it.each([
  ['does not touch it', [], ''],
  ['touches it after an edit', ['a', ''], 'Needed'],
])('leaving a field that was reset while it had the focus %s', (_what, texts, message) => {
  const { $, vm, saved, submit } = form(
    field('title'),
    validated({ title: '' }, { title: [required('Needed')] }),
  );
  saved.mockImplementation(() => {
    vm.title = '';
    vm.validation.reset();
  });
  $('input').focus();
  type($('input'), 'Milk');
  submit();
  for (const text of texts) type($('input'), text);
  $('input').blur();
  expect($('p').textContent).toBe(message);
  $('input').focus();
  $('input').blur();
  expect($('p').textContent).toBe('Needed');
});
