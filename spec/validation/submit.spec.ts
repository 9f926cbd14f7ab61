// A submit judges the model as it is.
import { observable } from 'mobx';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Draft, release } from 'weakbind';
import { each, min, mustAsync, required, rules, Validation, warning } from 'weakbind/validation';
import { z } from 'zod';
import { brief, formOf, record, settle, slowTest } from './forms.js';

function over(model, ruleSet) {
  const owner = {};
  onTestFinished(() => release(owner));
  return new Validation(owner, ruleSet, { model });
}

describe('data that is not observable', () => {
  function plainRows(ruleSet) {
    const draft = new Draft(observable({ lines: [] }));
    draft.value.lines = [{ count: 1 }];
    const validation = over(draft.value, ruleSet);
    record(() => validation.isValid);
    return { validation, row: draft.value.lines[0] };
  }
  const countRules = rules({ lines: [each(rules({ count: [min(1)] }))] });

  test.each([
    ['rules', countRules],
    ['a schema', z.object({ lines: z.array(z.object({ count: z.number().min(1) })) })],
  ])('is judged afresh and at once, by %s', (_, ruleSet) => {
    const { validation, row } = plainRows(ruleSet);
    row.count = 0;
    expect(validation.validateNow()).toBe(false);
    row.count = 5;
    expect(validation.validateNow()).toBe(true);
  });

  test('is judged when its field is left', () => {
    const { validation, row } = plainRows(countRules);
    row.count = 0;
    validation.touch('lines.0.count');
    expect(validation.field('lines.0.count').message).toBe('Must be at least 1');
  });

  test('makes an async check run again, but only if it has changed', async () => {
    let calls = 0;
    const isInStock = mustAsync(async (lines) => ++calls && lines[0].count < 3);
    const { validation, row } = plainRows(rules({ lines: [isInStock] }));
    expect(await validation.validateNow()).toBe(true);
    expect([validation.validateNow(), calls]).toEqual([true, 1]);
    row.count = 3;
    expect([await validation.validateNow(), calls]).toEqual([false, 2]);
  });
});

describe('what is read after an await', () => {
  const fields = z.object({ name: z.string().min(1), tags: z.array(z.string()).max(1) });
  const late = (schema) =>
    z
      .any()
      .refine(async () => true)
      .pipe(schema);

  test.each([
    ['a field', (model) => (model.name = ''), 'name:schema'],
    ['a nested value', (model) => model.tags.push('b'), 'tags:schema'],
  ])('a schema over the model follows %s', async (_, change, issue) => {
    const { validation, edit } = formOf({ name: 'Ada', tags: ['a'], isBusy: false }, late(fields));
    expect(await validation.validate()).toBe(true);
    edit({ isBusy: true });
    expect(validation.isPending).toBe(false);
    edit(change);
    expect(validation.isValid).toBe(false);
    expect([await validation.validate(), brief(validation.issues)]).toEqual([false, [issue]]);
  });

  test('a schema of one field follows what is inside it', async () => {
    const model = { person: { name: 'Ada', tags: [] } };
    const { validation, edit } = formOf(model, rules({ person: [late(fields)] }));
    expect(await validation.validate()).toBe(true);
    edit(({ person }) => (person.name = ''));
    expect(await validation.validate()).toBe(false);
  });

  test('mustAsync runs again at a submit, and not before, if the model has changed', async () => {
    const fits = mustAsync(async (zip, { model }) => {
      await null;
      return model.country === 'UK';
    });
    const model = { zip: 'LS1', country: 'UK' };
    const { validation, edit } = formOf(model, rules({ zip: [fits], country: [required()] }));
    expect(await validation.validate()).toBe(true);
    edit({ country: 'FR' });
    expect(validation.isPending).toBe(false);
    expect(await validation.validate()).toBe(false);
  });
});

test('a submit waits for a check that could fail it, and for no other', async () => {
  const [hard, soft] = [slowTest(), slowTest()];
  const ruleSet = rules({ a: [mustAsync(hard.ask)], b: [warning(mustAsync(soft.ask))] });
  const { validation } = formOf({ a: '', b: '' }, ruleSet);
  expect(validation.validateNow()).toBeInstanceOf(Promise);
  await hard.calls[0].answer(true);
  expect([validation.validateNow(), validation.isPending]).toEqual([true, true]);
});

describe("a schema and MobX's collections", () => {
  const data = () => ({ days: new Set([1]), rows: [{ stock: new Map([['a', new Set([1])]]) }] });
  const days = z.set(z.number()).min(1);
  const rows = z.array(z.object({ stock: z.map(z.string(), days) }));
  const valibotDays = v.pipe(v.set(v.number()), v.minSize(1));
  const valibotRows = v.array(v.object({ stock: v.map(v.string(), valibotDays) }));

  test.each([
    ['zod, over the model', z.object({ days, rows })],
    ['zod, by field', rules({ days: [days], rows: [rows] })],
    ['valibot', v.object({ days: valibotDays, rows: valibotRows })],
  ])('%s gets native sets and maps, and follows them', (_, ruleSet) => {
    const form = formOf(data(), ruleSet);
    const { value } = new Draft(observable(data()), { deep: true });
    for (const [validation, edit] of [
      [form.validation, form.edit],
      [over(value, ruleSet), (change) => change(value)],
    ]) {
      const valid = record(() => validation.isValid);
      edit((model) => model.days.clear());
      edit((model) => model.days.add(2));
      edit((model) => model.rows[0].stock.get('a').clear());
      expect(valid).toEqual([true, false, true, false]);
    }
  });

  test('any other object is the very one in the model', () => {
    const team = observable({ name: 'Sales' });
    const schema = z.object({ team: z.custom((it) => it === team), days });
    expect(formOf({ team, days: new Set([1]) }, schema).validation.isValid).toBe(true);
  });
});

describe("a server's issues", () => {
  function refusedZip(model = observable({ zip: '75001', country: 'UK' })) {
    const validation = over(model, rules({ zip: [required()], country: [required()] }));
    validation.setIssues([{ path: 'zip', message: 'Not in that country' }]);
    return validation;
  }

  test('block a submit of the same data', () => {
    const validation = refusedZip();
    expect([validation.validateNow(), validation.hasServerErrors]).toEqual([false, true]);
  });

  test('stay on show after an edit of another field, until the next submit, which goes on', async () => {
    const { value } = new Draft({ zip: '75001', country: 'UK' });
    const validation = refusedZip(value);
    value.country = 'FR';
    expect([validation.isValid, validation.field('zip').message]).toEqual([
      true,
      'Not in that country',
    ]);
    expect(validation.validateNow()).toBe(true);
    await settle();
    expect([validation.issues, validation.hasServerErrors]).toEqual([[], false]);
  });

  test("still block when a view model's other state changes, under a schema", () => {
    const { validation, edit } = formOf(
      { zip: '1', isSaving: true },
      z.object({ zip: z.string() }),
    );
    validation.setIssues([{ path: 'zip', message: 'No' }]);
    edit({ isSaving: false });
    expect(validation.validateNow()).toBe(false);
  });

  test('stop blocking at an edit of a bound field that has no rule', () => {
    const { model, validation, edit } = formOf({ zip: '1', country: 'UK' }, rules({ zip: [] }));
    validation.pathOf(model, 'country');
    validation.setIssues([{ path: 'zip', message: 'No' }]);
    edit({ country: 'FR' });
    expect(validation.validateNow()).toBe(true);
  });
});
