import { makeAutoObservable, observable, runInAction } from 'mobx';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Draft, release } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';
import { each, max, min, required, rules, Validation } from 'weakbind/validation';
import { resetsOf, UnreadableText } from '../../lib/model/unreadable-text.js';
import { brief, formOf, record } from './forms.js';

const refusal = {
  code: 'notANumber',
  message: 'Enter a number',
  details: { text: 'abc', example: '1,5' },
};

/** A control with unreadable text in a field, for the length of the test. */
function marked(holder, key, why = refusal) {
  const text = new UnreadableText();
  text.mark(holder, key, why);
  onTestFinished(() => text.clear());
  return text;
}

const orderRules = rules({ price: [required()], lines: [each(rules({ count: [min(1)] }))] });
const orderOf = () => ({ price: null, lines: [{ count: 1 }, { count: 2 }], box: { width: 1 } });

test("it is its field's only issue, until it is cleared", () => {
  const { model, validation } = formOf(orderOf(), orderRules);
  const seen = record(() => brief(validation.issues));
  const text = marked(model, 'price');
  validation.touch();
  expect(validation.field('price').message).toBe('Enter a number');
  text.mark(model, 'price', { message: 'No' });
  text.clear();
  expect(seen.flat()).toEqual([
    'price:required',
    'price:notANumber',
    'price:unreadable',
    'price:required',
  ]);
});

test('it follows its row, and counts in an object that has no rules', () => {
  const { model, validation, edit } = formOf({ ...orderOf(), price: 1 }, orderRules);
  marked(model.lines[1], 'count');
  edit(({ lines }) => lines.reverse());
  expect([validation.isValid, brief(validation.issues)]).toEqual([
    false,
    ['lines.0.count:notANumber'],
  ]);
  edit(({ lines }) => lines.shift());
  expect(validation.isValid).toBe(true);
  marked(model.box, 'width');
  expect([validation.isValid, brief(validation.issues)]).toEqual([false, ['box.width:notANumber']]);
});

test('it stays while a second control of the field has some', () => {
  const { model, validation } = formOf({ price: 1 }, orderRules);
  const [day, time] = [marked(model, 'price'), marked(model, 'price')];
  time.clear();
  expect(validation.isValid).toBe(false);
  day.clear();
  expect(validation.isValid).toBe(true);
});

test("one row's text does not fail another, which reaches it through their parent", () => {
  class Part {
    price = 1;
    parts = [];
    constructor(parent) {
      this.parent = parent;
      makeAutoObservable(this);
      runInAction(() => parent?.parts.push(this));
    }
  }
  const grid = new Part();
  const rows = [new Part(grid), new Part(grid)];
  const parts = [grid, ...rows];
  const validations = parts.map((part) => new Validation(part, orderRules));
  onTestFinished(() => parts.forEach((part) => release(part)));
  const valid = record(() => validations.map(({ isValid }) => isValid));
  marked(rows[0], 'price');
  expect(valid.at(-1)).toEqual([false, false, true]);
});

test.each([
  ['a shallow draft', false, (value) => [value, 'price']],
  ['a row of a deep one', true, (value) => [value.lines[0], 'count']],
])('it makes %s dirty and invalid, until a reset', (_, deep, locate) => {
  const draft = new Draft(observable({ ...orderOf(), price: 1 }), { deep });
  const validation = new Validation(draft, orderRules, { model: draft.value });
  const [holder, key] = locate(draft.value);
  const seen = record(() => [draft.isDirty, validation.isValid, resetsOf(holder)]);
  const text = marked(holder, key);
  expect(draft.changes).toEqual({});
  draft.reset();
  text.mark(holder, key, refusal);
  expect(seen).toEqual([
    [false, true, 0],
    [true, false, 0],
    [false, true, 1],
    [true, false, 1],
  ]);
});

test('it goes with a control that is collected, and does not hold its model', async () => {
  const [abandoned, shown] = [new Draft({ price: 1 }), new Draft({ price: 1 })];
  const control = marked(shown.value, 'price');
  const model = (() => {
    new UnreadableText().mark(abandoned.value, 'price', refusal);
    const model = { price: 1, text: new UnreadableText() };
    model.text.mark(model, 'price', refusal);
    return new WeakRef(model);
  })();
  await collectGarbage();
  expect([abandoned.isDirty, model.deref(), shown.isDirty]).toEqual([false, undefined, true]);
  control.clear();
});

describe('wording', () => {
  const messageOf = (messages, why, locale?) => {
    const { model, validation } = formOf({ price: 1 }, orderRules, { messages });
    marked(model, 'price', why);
    const { message } = validation.fieldIn('price', locale).issues[0];
    expect(validation.wordRefusal(why, locale)).toBe(message);
    return message;
  };

  test("a refusal takes its code's message, else that of conversion, else its own", () => {
    const conversion = ({ example }) => `Etwa ${example}`;
    const notANumber = ({ text, locale }) => `${text} ist keine Zahl (${locale})`;
    expect(messageOf({ conversion, notANumber }, refusal, 'de')).toBe('abc ist keine Zahl (de)');
    expect(messageOf({ conversion }, refusal)).toBe('Etwa 1,5');
    expect(messageOf({}, refusal)).toBe('Enter a number');
    expect(messageOf({ conversion }, { message: 'No IBAN' })).toBe('No IBAN');
    expect(messageOf({ iban: 'Keine IBAN' }, { code: 'iban', message: 'No' })).toBe('Keine IBAN');
    expect(messageOf({}, { code: 'toString', message: 'No' })).toBe('No');
  });

  test.each([
    ['de-DE', '5.4.2027', '1000,5'],
    ['de_DE', '5.4.2027', '1000,5'],
    ['en-US', '4/5/2027', '1000.5'],
    ['not a locale!', new Date(2027, 3, 5).toLocaleDateString(), '1000.5'],
  ])('limits are written for a form in %j', (locale, day, number) => {
    const ruleSet = rules({ due: [min(new Date(2027, 3, 5))], rate: [max(1000.5)] });
    const { validation } = formOf({ due: new Date(0), rate: 2000 }, ruleSet);
    validation.touch();
    expect(['due', 'rate'].map((path) => validation.fieldIn(path, locale).message)).toEqual([
      `Must not be before ${day}`,
      `Must be at most ${number}`,
    ]);
  });
});
