import { observable } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { Draft, makeViewModel } from 'weakbind';
import { bind, defineView, html } from 'weakbind/dom';
import { mustAsync, nested, pattern, required, rules, Validation } from 'weakbind/validation';
import { act, errors, fire, markup, microtask, task, type, view } from '../view.js';
import { field, form, validated } from './validated.js';

class Address {
  zip = '';
  validation;
  constructor(zipRules = [required('Zip needed')]) {
    this.validation = new Validation(this, rules({ zip: zipRules }));
    makeViewModel(this);
  }
}
defineView(
  Address,
  html`<fieldset data-bind="validate: validation">
    <input data-bind="value: zip" />
    <p data-bind="error: zip"></p>
  </fieldset>`,
);
const address = (name) => `<template data-bind="view: ${name}"></template>`;

describe('validate inside a form', () => {
  it('joins the submit, which focuses the first invalid control in document order', () => {
    const { all, texts, saved, submit } = form(
      address('billing') + field('name') + address('shipping'),
      validated(
        { name: '', billing: new Address(), shipping: new Address() },
        { name: [required('Name needed')] },
      ),
    );
    submit();
    expect(texts('p')).toEqual(['Zip needed', 'Name needed', 'Zip needed']);
    for (const input of all('input')) {
      expect([document.activeElement, saved.mock.calls]).toEqual([input, []]);
      expect(input.getAttribute('aria-describedby')).toBe(input.nextElementSibling.id);
      type(input, 'x');
      submit();
    }
    expect(saved).toHaveBeenCalledOnce();
  });

  it('counts only while it is in the form', () => {
    const { vm, saved, submit } = form(address('billing'), validated({ billing: null }, {}));
    submit();
    act(() => (vm.billing = new Address()));
    submit();
    expect(saved).toHaveBeenCalledOnce();
    act(() => (vm.billing = null));
    submit();
    expect(saved).toHaveBeenCalledTimes(2);
  });

  it("holds the submit for a child's pending check, and is reset with the form", async () => {
    const billing = new Address([mustAsync(async (zip) => zip !== '0', 'Unknown')]);
    const { $, saved, submit } = form(address('billing'), validated({ billing }, {}));
    type($('input'), '0');
    submit();
    await vi.waitFor(() => expect(document.activeElement).toBe($('input')));
    $('form').reset();
    await microtask();
    expect([billing.validation.field('zip').touched, saved.mock.calls]).toEqual([false, []]);
    type($('input'), '1');
    submit();
    await vi.waitFor(() => expect(saved).toHaveBeenCalledOnce());
  });

  it("shows what the parent's rules and the server say of a child's field", () => {
    const { $, vm } = form(
      address('billing'),
      validated(
        { billing: new Address() },
        { billing: [nested(rules({ zip: [pattern(/^\d+$/, 'Digits')] }))] },
      ),
    );
    type($('input'), 'x');
    fire($('input'), 'blur');
    expect([$('p').textContent, $('input').ariaInvalid]).toEqual(['Digits', 'true']);
    type($('input'), '1');
    vm.validation.setIssues([{ path: ['billing', 'zip'], message: 'Unknown' }]);
    expect($('p').textContent).toBe('Unknown');
  });

  it("leaves the browser's constraints in force for the rest of a form that has none", () => {
    const { $, vm, all } = view(`<form><input required>${address('billing')}</form>`, {
      billing: new Address(),
    });
    type(all('input')[1], '1');
    expect([fire($('form'), 'submit').defaultPrevented, document.activeElement]).toEqual([
      true,
      $('input'),
    ]);
    $('input').value = 'x';
    expect(fire($('form'), 'submit').defaultPrevented).toBe(false);
    act(() => (vm.billing = null));
    expect($('form').noValidate).toBe(false);
  });

  it('may be bound before it is put in the form', async () => {
    const { $, saved, submit } = form('', validated({}, {}));
    const part = markup(`<fieldset data-bind="validate: validation">${field('zip')}</fieldset>`);
    part.remove();
    bind(part, new Address());
    $('form').append(part);
    await microtask();
    submit();
    expect([$('p').textContent, saved.mock.calls]).toEqual(['Zip needed', []]);
  });
});

describe('an error that no validation can speak of', () => {
  const reported = (name) => [
    expect.stringMatching(new RegExp(`^unknown-path.*has a field "${name}"`)),
  ];
  function overDraft(html, more = {}) {
    const draft = new Draft(observable({ name: '', address: null }));
    const validation = new Validation({}, rules({ nickname: [required()] }), {
      model: draft.value,
    });
    return form(html, observable({ draft, validation, ...more }));
  }

  it('is reported for a name that the model lacks', () => {
    overDraft('<p data-bind="error: nmae"></p>');
    expect(errors()).toEqual(reported('nmae'));
  });

  it('is reported for an object outside the model, once for all rows', () => {
    overDraft(
      `${field('other.name')}<template data-bind="each: rows">${field('title')}</template>`,
      {
        other: { name: '' },
        rows: [{ title: '' }, { title: '' }],
      },
    );
    expect(errors().sort()).toEqual([...reported('other.name'), ...reported('title')]);
  });

  it('is not one for a field that only a rule names, that is yet to come, or whose text can be refused', async () => {
    const { $ } = overDraft(
      `<p data-bind="error: nickname"></p><p data-bind="error: draft.value.address.zip"></p>
       <b data-bind="error: other.n"></b><input data-bind="value: other.n | number">`,
      { other: { n: 1 } },
    );
    type($('input'), 'x');
    expect($('b').textContent).toBe('');
    fire($('input'), 'blur');
    await task();
    expect([errors(), $('b').textContent]).toEqual([[], $('input').validationMessage]);
  });
});

it.each([
  ['an object', () => ({ a: 'x', b: '' }), (answers) => answers.b],
  ['a map', () => new Map([['a', 'x']]), (answers) => answers.get('b')],
])('value and error follow a key into %s', (_kind, make, readB) => {
  const { $, vm } = form(
    field('answers[key]', 'answer'),
    validated({ answers: make(), key: 'a' }, {}),
  );
  expect($('input').value).toBe('x');
  act(() => (vm.key = 'b'));
  type($('input'), 'y');
  vm.validation.setIssues([{ path: ['answers', 'b'], message: 'Wrong' }]);
  expect([readB(vm.answers), $('p').textContent]).toEqual(['y', 'Wrong']);
});
