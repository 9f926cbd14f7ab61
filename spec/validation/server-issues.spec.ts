import { expect, test } from 'vitest';
import { each, required, rules } from 'weakbind/validation';
import { brief, formOf } from './forms.js';
import { takeWarnings } from '../support/reported.js';

function orderForm(...paths) {
  const form = formOf(
    {
      email: 'a',
      notes: '',
      isSaving: false,
      days: new Set(),
      rows: [{ name: 'a' }, { name: 'b' }],
    },
    rules({ email: [required()], nickname: [], rows: [each(rules({ name: [required()] }))] }),
  );
  form.validation.setIssues(paths.map((path) => ({ path, message: 'No' })));
  return { ...form, left: () => form.validation.issues.map(({ path }) => path.join('.')) };
}

test('an issue shows at once, and makes the model invalid until its field changes', async () => {
  const { validation, edit } = orderForm('email');
  expect(validation.field('email')).toMatchObject({
    message: 'No',
    issues: [{ path: ['email'], code: 'server', severity: 'error' }],
  });
  edit({ notes: 'x' });
  expect(await validation.validate()).toBe(false);
  edit({ email: 'b' });
  edit({ email: 'a' });
  expect(validation.isValid).toBe(true);
});

test('an issue follows its row, and leaves with it', () => {
  const { validation, edit, left } = orderForm('rows[0].name', ['rows', '1', 'name']);
  edit(({ rows }) => rows.unshift({ name: 'new' }));
  expect(left()).toEqual(['rows.1.name', 'rows.2.name']);
  edit(({ rows }) => rows.splice(1, 1));
  expect(validation.issues).toMatchObject([{ path: ['rows', 1, 'name'] }]);
  expect(validation.field('rows.0.name').touched).toBe(false);
});

test('an issue on a list, a row or a set clears at a change inside it', () => {
  const form = orderForm('rows', 'rows.0', 'rows.1', 'days');
  form.edit(({ rows }) => (rows[1].name = 'c'));
  expect(form.left()).toEqual(['rows.0', 'days']);
  form.edit(({ days }) => days.add(1));
  expect(form.left()).toEqual(['rows.0']);
});

test('an issue on a row that points back at the model outlasts a change elsewhere', () => {
  const { model, validation, edit, left } = orderForm();
  edit(({ rows }) => (rows[0].form = model));
  validation.setIssues([{ path: 'rows.0', message: 'No' }]);
  edit({ email: 'b' });
  expect(left()).toEqual(['rows.0']);
});

test('an issue on the whole model clears at an edit, but not at a change of other state', () => {
  const { validation, edit } = orderForm('');
  edit({ isSaving: true });
  expect([validation.field('').message, validation.field('email').touched]).toEqual(['No', false]);
  edit(({ rows }) => (rows[0].name = 'c'));
  expect(validation.isValid).toBe(true);
});

test('an issue at a path that the model lacks does not block the form for good', () => {
  const { edit, left } = orderForm('Email', 'rows.7.name', 'nickname');
  expect(left()).toEqual(['Email', 'rows.7.name', 'nickname']);
  edit(({ rows }) => (rows[0].name = 'c'));
  expect(left()).toEqual(['nickname']);
  expect(takeWarnings()).toEqual([expect.stringContaining('Did you mean "email"?')]);
});

test('new issues replace the old, and reset drops them', () => {
  const { validation } = orderForm('email');
  validation.setIssues([{ path: 'notes', message: 'Odd', code: 'odd', severity: 'warning' }]);
  expect([brief(validation.issues), validation.isValid]).toEqual([['notes:odd'], true]);
  validation.reset();
  expect(validation.issues).toEqual([]);
});

test.each([
  [{ email: 'No' }, 'issues must be a list'],
  [
    [
      { path: 'notes', message: 'No' },
      { field: 'notes', message: 'No' },
    ],
    'issues[1].path must be',
  ],
  [[{ path: 'notes', message: ['No'] }], 'issues[0].message must be text'],
  [[{ path: 'notes', message: 'No', severity: 'Error' }], 'issues[0].severity must be'],
])('%j is refused, and the old issues stay', (issues, message) => {
  const { validation, left } = orderForm('email');
  expect(() => validation.setIssues(issues)).toThrow(message);
  expect(left()).toEqual(['email']);
});
