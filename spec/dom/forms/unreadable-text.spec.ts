import { observable } from 'mobx';
import { describe, expect, it } from 'vitest';
import { Draft } from 'weakbind';
import { min, rules, Validation } from 'weakbind/validation';
import { act, fire, microtask, type, view } from '../view.js';
import { form, validated } from './validated.js';

describe.each([
  ['a draft', 'pay', {}],
  ['a nested object of a deep draft', 'job.pay', { deep: true }],
])('unreadable text in %s', (_where, path, options) => {
  function editing() {
    const draft = new Draft(observable({ pay: 10, job: { pay: 10 } }), options);
    const validation = new Validation({}, rules({}), { model: draft.value });
    const page = form(
      `<fieldset data-bind="enabled: on"><template data-bind="if: shown"><input data-bind="value: draft.value.${path} | number"></template></fieldset>`,
      observable({ draft, validation, on: true, shown: true }),
    );
    type(page.$('input'), 'abc');
    return { ...page, draft, state: () => ({ dirty: draft.isDirty, valid: validation.isValid }) };
  }
  const [counts, doesNotCount] = [
    { dirty: true, valid: false },
    { dirty: false, valid: true },
  ];

  it('is dirty and invalid until it is mended', () => {
    const { $, state } = editing();
    expect(state()).toEqual(counts);
    type($('input'), '10');
    expect(state()).toEqual(doesNotCount);
  });

  it('is dropped by a reset', () => {
    const { $, draft, state } = editing();
    draft.reset();
    expect([$('input').value, $('input').ariaInvalid, state()]).toEqual(['10', null, doesNotCount]);
  });

  it('does not count while nobody can mend it', async () => {
    const { $, vm, state } = editing();
    act(() => (vm.on = false));
    expect(state()).toEqual(doesNotCount);
    act(() => (vm.on = true));
    expect(state()).toEqual(counts);

    const [parent, input] = [$('fieldset'), $('input')];
    input.remove();
    await microtask();
    expect(state()).toEqual(doesNotCount);
    parent.prepend(input);
    await microtask();
    expect(state()).toEqual(counts);
    act(() => (vm.shown = false));
    expect(state()).toEqual(doesNotCount);
  });
});

it('a German form has no English in it, and one locale', async () => {
  const messages = {
    min: ({ limit, locale }) => `Frühestens ${limit.toLocaleDateString(locale)}`,
    notANumber: ({ example }) => `Keine Zahl. Beispiel: ${example}`,
  };
  const { $, all, texts, submit } = form(
    `<input data-bind="value: day | date"><p data-bind="error: day"></p>
     <input data-bind="value: pay | number"><p data-bind="error: pay"></p>`,
    validated(
      { day: new Date(2027, 3, 4), pay: 1 },
      { day: [min(new Date(2027, 3, 5))] },
      { messages },
    ),
    'lang="de-DE"',
  );
  type(all('input')[1], '-');
  submit();
  expect([all('input')[0].value, ...texts('p')]).toEqual([
    '4.4.2027',
    'Frühestens 5.4.2027',
    'Keine Zahl. Beispiel: 12.345,5',
  ]);
  expect(all('input')[1].validationMessage).toBe(texts('p')[1]);

  $('form').lang = 'en-GB';
  await microtask();
  expect([all('input')[0].value, texts('p')[0]]).toEqual(['04/04/2027', 'Frühestens 05/04/2027']);
});

it('text that was typed for one key does not stay for the next', () => {
  const { $, vm } = view('<input data-bind="value: sums[key] | number">', {
    sums: { a: 1, b: 1 },
    key: 'a',
  });
  type($('input'), 'abc');
  act(() => (vm.key = 'b'));
  fire($('input'), 'blur');
  expect([$('input').value, $('input').ariaInvalid]).toEqual(['1', null]);
});
