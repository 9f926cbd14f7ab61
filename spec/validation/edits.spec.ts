import fc from 'fast-check';
import { autorun, observable, runInAction, toJS } from 'mobx';
import { expect, test } from 'vitest';
import { release } from 'weakbind';
import { Authorizer, Principal } from 'weakbind/claims';
import {
  each,
  max,
  maxLength,
  min,
  minLength,
  must,
  mustAsync,
  nested,
  onlyIf,
  required,
  requires,
  rules,
  Validation,
  warning,
} from 'weakbind/validation';
import { z } from 'zod';
import { runs } from '../support/runs.js';
import { settle } from './forms.js';

const rowRules = rules({
  name: [required(), warning(mustAsync(async (name) => name !== 'a')), maxLength(3)],
  cost: [min(0), must((cost, { model }) => cost !== model.name.length)],
});
const formRules = rules({
  name: [
    required(),
    mustAsync(async (name, { model }) => name.length !== model.bonus),
    minLength(2),
  ],
  confirm: [must((confirm, { model }) => confirm === model.name)],
  bonus: [
    onlyIf(
      ({ meets }) => !meets({ role: 'manager' }),
      max(({ model }) => model.total),
    ),
    warning(requires({ authenticated: true })),
  ],
  main: [nested(rowRules)],
  rows: [
    maxLength(4),
    each(rowRules),
    must((rows) => new Set(rows.map(({ name }) => name)).size === rows.length),
  ],
  tags: [warning(z.array(z.string().max(2))), each([required()])],
});
const users = [Principal.anonymous, Principal.from({}), Principal.from({ role: 'manager' })];

const create = ({ name, confirm, bonus, main, rows, tags }) => ({
  name,
  confirm,
  bonus,
  main,
  rows,
  tags,
  get total() {
    return this.rows.reduce((sum, { cost }) => sum + cost, 0);
  },
});
const take = (list, at) => list.splice(at % (list.length || 1), 1);

const EDITS = {
  name: (form, { text }) => (form.name = text),
  confirm: (form, { text }) => (form.confirm = text),
  bonus: (form, { number }) => (form.bonus = number),
  setMain: (form, { text, number }) =>
    (form.main = number < 0 ? null : { name: text, cost: number }),
  shareMain: (form, { at }) => (form.main = form.rows[at] ?? null),
  addRow: ({ rows }, { at, text, number }) => rows.splice(at, 0, { name: text, cost: number }),
  addMain: ({ rows, main }) => main && rows.push(main),
  removeRow: ({ rows }, { at }) => take(rows, at),
  moveRow: ({ rows }, { at }) => rows.unshift(...take(rows, at)),
  copyRows: (form) => (form.rows = form.rows.map((row) => ({ ...row }))),
  rename: ({ rows }, { at, text }) => at < rows.length && (rows[at].name = text),
  reprice: ({ rows }, { at, number }) => at < rows.length && (rows[at].cost = number),
  setTag: ({ tags }, { at, text }) => tags.splice(at, 1, text),
  removeTag: ({ tags }, { at }) => take(tags, at),
  signIn: (_, { at }, { authorizer }) => (authorizer.principal = users[at % 3]),
  read: (_, { at }, { validation }) => validation.field(['rows', at, 'name']),
  validate: (_, __, { validation }) => void validation.validate(),
  release: (form) => release(form),
};

const edit = fc.record({
  kind: fc.constantFrom(...Object.keys(EDITS)),
  at: fc.nat(3),
  text: fc.constantFrom('', ' ', 'a', 'ab', 'abc', 'abcd'),
  number: fc.integer({ min: -1, max: 4 }),
});
const action = fc.record({
  edits: fc.array(edit, { minLength: 1, maxLength: 3 }),
  wait: fc.boolean(),
});

test('after any sequence of edits, the live issues equal those of a fresh check', async () => {
  const codes = new Set();
  const property = fc.asyncProperty(
    fc.array(action, { maxLength: 25, size: 'max' }),
    async (actions) => {
      const form = observable(
        create({ name: '', confirm: '', bonus: 0, main: null, rows: [], tags: [] }),
      );
      const authorizer = new Authorizer();
      const validation = new Validation(form, formRules, { authorizer });
      let observed;
      const stop = autorun(() => (observed = validation.issues));

      for (const { edits, wait } of [...actions, { edits: [], wait: true }]) {
        runInAction(() =>
          edits.forEach((edit) => EDITS[edit.kind](form, edit, { authorizer, validation })),
        );
        if (!wait) continue;
        while (validation.isPending) await settle();

        const copy = create(JSON.parse(JSON.stringify(toJS(form))));
        const fresh = await formRules.check(copy, { principal: authorizer.principal });
        expect(validation.issues).toEqual(fresh);
        expect(observed).toEqual(fresh);
        expect(validation.isValid).toBe(fresh.every(({ severity }) => severity === 'warning'));
        for (const issue of fresh) {
          expect(validation.field(issue.path).issues).toContainEqual(issue);
          codes.add(issue.code);
        }
      }
      stop();
      release(form);
    },
  );

  await fc.assert(property, { seed: 5, numRuns: runs(200) });
  expect([...codes].sort()).toEqual([
    'max',
    'maxLength',
    'min',
    'minLength',
    'must',
    'required',
    'requires',
    'schema',
  ]);
});
