import { fireEvent } from '@testing-library/dom';
import { observable, runInAction } from 'mobx';
import { describe, expect, it } from 'vitest';
import { Draft } from 'weakbind';
import { useField, type InputProps } from 'weakbind/react';
import { rules, Validation } from 'weakbind/validation';
import { takeReported } from '../../support/reported.js';
import { withCode } from '../counter.js';
import { render, settle } from './render.js';

/** Renders a control over `model.value`. */
async function show(model: { value: unknown }, draw: (props: InputProps, value) => unknown) {
  function Field() {
    const { inputProps, value } = useField(model, 'value');
    return <>{draw(inputProps as InputProps, value)}</>;
  }
  const { container } = await render(<Field />);
  const control = container.firstChild as HTMLInputElement;
  const enter = (value) => settle(() => fireEvent.change(control, { target: { value } }));
  return {
    control,
    enter,
    /** Adds each key to what the control shows by then. */
    async type(keys: string) {
      for (const key of keys) await enter(control.value + key);
    },
    set: (value) => settle(() => runInAction(() => (model.value = value))),
  };
}

const textInput = (props) => <input inputMode="decimal" {...props} />;
const select = (props) => (
  <select {...props}>
    <option value="" />
    <option>1</option>
    <option>2</option>
  </select>
);

describe('a number', () => {
  it.each([
    ['a text input', textInput],
    ['a select', select],
  ])('stays a number after %s or the model has been emptied', async (_, draw) => {
    const model = observable({ value: 1 });
    const { enter, set } = await show(model, draw);
    await enter('');
    expect(model.value).toBeNull();
    await enter('2');
    expect(model.value).toBe(2);
    await set(null);
    await enter('1');
    expect(model.value).toBe(1);
  });

  it.each(['1.05', '-0.5', '.5', '1e-3', '2.50'])('can be typed as %s', async (keys) => {
    const model = observable({ value: 7 });
    const { control, enter, type } = await show(model, textInput);
    await enter(keys[0]);
    await type(keys.slice(1));
    expect([control.value, model.value]).toEqual([keys, Number(keys)]);
    await settle(() => fireEvent.focusOut(control));
    expect(control.value).toBe(String(Number(keys)));
  });

  it('is null while only its sign is typed, and never infinite', async () => {
    const model = observable({ value: 7 });
    const { control, enter } = await show(model, textInput);
    await enter('Infinity');
    expect([control.value, model.value]).toEqual(['7', 7]);
    await enter('-');
    expect([control.value, model.value]).toEqual(['-', null]);
  });

  it('makes a validation invalid and a draft dirty for as long as its text is no number', async () => {
    const draft = new Draft(observable({ value: 1 }));
    const messages = { notANumber: ({ text }) => `Keine Zahl: ${text}` };
    const validation = new Validation(draft, rules({}), { model: draft.value, messages });
    const { control, enter } = await show(draft.value, (props) => <input {...props} />);
    const state = () => [draft.isDirty, validation.field('value').issues.map((it) => it.message)];
    await enter('');
    await settle(() => runInAction(() => draft.commit()));
    await enter('-');
    expect(state()).toEqual([true, ['Keine Zahl: -']]);
    await enter('');
    expect(state()).toEqual([false, []]);
    await enter('-');
    await settle(() => fireEvent.focusOut(control));
    expect([control.value, state()]).toEqual(['', [false, []]]);
  });

  it('counts text that a number input keeps to itself as unreadable, after it is left too', async () => {
    const model = observable({ value: 1 });
    const validation = new Validation(model, rules({}));
    const { control, enter } = await show(model, (props) => <input type="number" {...props} />);
    const validity = { badInput: true };
    Object.defineProperties(control, {
      validity: { value: validity },
      validationMessage: { value: 'Bad' },
    });
    await enter('');
    await settle(() => fireEvent.focusOut(control));
    expect([model.value, validation.isValid]).toEqual([null, false]);
    validity.badInput = false;
    await enter('2');
    expect([model.value, validation.isValid]).toEqual([2, true]);
  });

  it('shows what the model makes of an edit, and a change from elsewhere', async () => {
    const held = observable.box(1);
    const model = {
      get value() {
        return held.get();
      },
      set value(next) {
        held.set(Math.min(next, 10));
      },
    };
    const { control, enter, set } = await show(model, textInput);
    await enter('11.');
    expect(control.value).toBe('10');
    await enter('2.');
    await set(3);
    expect(control.value).toBe('3');
  });

  it('keeps its zeros in a number input', async () => {
    const model = observable({ value: null });
    const { control, enter, type } = await show(model, (it) => <input type="number" {...it} />);
    await enter('1.0');
    await type('50');
    expect([control.value, model.value]).toEqual(['1.050', 1.05]);
  });
});

it('controls a checkbox whose model starts as null, and goes back to it', async () => {
  const model = observable({ value: null });
  const { control, set } = await show(model, (props) => <input type="checkbox" {...props} />);
  await settle(() => control.click());
  expect([control.checked, model.value]).toEqual([true, true]);
  await set(null);
  expect(control.checked).toBe(false);
});

it('serves radios that set their own value and checked', async () => {
  const model = observable({ value: 1 });
  const { control, set } = await show(model, (props, value) =>
    [2, 1].map((it) => (
      <input key={it} type="radio" {...props} value={it} checked={value === it} />
    )),
  );
  await settle(() => control.click());
  expect([control.checked, model.value]).toEqual([true, 2]);
  await set(1);
  expect(control.checked).toBe(false);
});

it.each([
  ['a list, from a multiple select', ['2'], (props) => select({ ...props, multiple: true })],
  ['a boolean, from a select', true, select],
  ['a date, from an input', new Date(0), textInput],
])('reports an edit that would put text in place of %s', async (_, value, draw) => {
  const model = { value };
  const { enter } = await show(model, draw);
  await enter('1');
  expect(model.value).toBe(value);
  expect(takeReported()).toEqual([withCode('invalid-binding', /value and setValue/)]);
});

it('reports a checkbox that would put a boolean in place of a list', async () => {
  const model = { value: ['a'] };
  const { control } = await show(model, (props) => <input type="checkbox" {...props} />);
  await settle(() => control.click());
  expect(model.value).toEqual(['a']);
  expect(takeReported()).toEqual([withCode('invalid-binding', /value and setValue/)]);
});
