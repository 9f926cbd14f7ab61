// A long list is followed page by page, and its rows are summed up in a tree. Work is counted, never timed.
import fc from 'fast-check';
import { autorun, computed, configure, getObserverTree, observable, runInAction, toJS } from 'mobx';
import { expect, onTestFinished, test, vi } from 'vitest';
import { release } from 'weakbind';
import { each, max, min, must, mustAsync, oneOf } from 'weakbind/validation';
import { required, rules, Validation } from 'weakbind/validation';
import { alive, dropped } from '../../lifetime/fixtures.js';
import { takeReported } from '../../support/reported.js';
import { brief, formOf, record, slowTest } from '../forms.js';

const rowsOf = (length) => Array.from({ length }, (_, at) => ({ name: 'a', count: at % 29 }));
const listOf = (fields) => rules({ rows: [each(rules(fields))] });
const listRules = listOf({ name: [required()], count: [min(1), must((count) => count !== 28)] });

/** How often MobX reads a computed or a field meanwhile. */
async function workOf(run) {
  const reads = [computed(() => 0), observable.box()].map((source) =>
    vi.spyOn(Object.getPrototypeOf(source), 'get'),
  );
  await run();
  const count = reads.reduce((sum, { mock }) => sum + mock.calls.length, 0);
  for (const spy of reads) spy.mockRestore();
  return count;
}

test('pushes cost about the same at ten times the rows, with a reader in each', async () => {
  const costs = [];
  for (const length of [80, 800]) {
    const { model, validation, edit } = formOf({ rows: rowsOf(length) }, listRules);
    record(() => validation.isValid);
    for (const row of edit(({ rows }) => rows.slice())) {
      record(() => validation.field(validation.pathOf(row, 'name')));
    }
    const pushes = () => rowsOf(32).forEach((row) => edit(({ rows }) => rows.push(row)));
    costs.push(await workOf(pushes));
    expect(validation.field(`rows.${model.rows.length - 3}.count`).issues).toHaveLength(1);
  }
  expect(costs[1] / costs[0]).toBeLessThan(1.3);
});

test.each([
  ['has been read, and they fail', (validation) => validation.issues, false],
  ['is observed, and they pass', (validation) => record(() => validation.issues), true],
])('answers cost in proportion to the rows, when issues %s', async (_, read, passed) => {
  const costs = [];
  for (const length of [64, 512]) {
    const { ask, calls } = slowTest();
    const { validation } = formOf({ rows: rowsOf(length) }, listOf({ name: [mustAsync(ask)] }));
    read(validation);
    const work = await workOf(() => Promise.all(calls.map(({ answer }) => answer(passed))));
    costs.push(work / length);
    expect([validation.isPending, validation.issues.length]).toEqual([false, passed ? 0 : length]);
  }
  expect(costs[1] / costs[0]).toBeLessThan(1.6);
});

test('issues gives the same list until it changes, and the same issue while that holds', () => {
  const { validation, edit } = formOf({ rows: rowsOf(40) }, listRules);
  const before = validation.issues;
  edit(({ rows }) => (rows[5].name = 'b'));
  expect(validation.issues).toBe(before);
  edit(({ rows }) => (rows[5].name = ''));
  expect([validation.issues.length, validation.issues === validation.issues]).toEqual([4, true]);
  expect(validation.issues[0]).toBe(before[0]);
});

const EDITS = {
  push: ({ rows }, at) => rows.push(...rowsOf(at % 40)),
  insert: ({ rows }, at) => rows.splice(at, 0, { name: '', count: 1 }),
  remove: ({ rows }, at) => rows.splice(at, 1),
  truncate: ({ rows }, at) => rows.splice(at),
  move: ({ rows }, at) => rows.push(...rows.splice(at, 1)),
  set: ({ rows }, at) => at < rows.length && (rows[at] = at % 3 ? { name: '', count: 0 } : null),
  rename: ({ rows }, at) => rows[at] && (rows[at].name = rows[at].name ? '' : 'a'),
  repeat: ({ rows }, at) => at < rows.length && rows.splice(at % 7, 0, rows[at]),
  reverse: ({ rows }) => rows.replace(rows.slice().reverse()),
  swapList: (model, at) => (model.rows = model.rows.slice(at % 3)),
};

test('after any edit of a long list, in an action or not, no reader sees an old issue', () => {
  configure({ enforceActions: 'never' });
  onTestFinished(() => configure({ enforceActions: 'always' }));
  const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(100));
  const step = fc.tuple(fc.array(edit, { minLength: 1, maxLength: 3 }), fc.boolean());
  const places = [0, 31, 32, 63, 64, 69, 70, 96];

  const property = fc.property(fc.array(step, { maxLength: 6 }), (steps) => {
    const model = observable({ rows: rowsOf(70) });
    const validation = new Validation(model, listRules);
    // Cached, so each is right only if the edit has reached it.
    const shown = places.map((at) =>
      computed(() => validation.field(['rows', at, 'name']).issues.length > 0),
    );
    const wrong = [];
    const compare = () =>
      wrong.push(...places.filter((at, i) => shown[i].get() !== (model.rows[at]?.name === '')));
    const stop = autorun(compare);
    const paths = new Map();
    const stops = model.rows.map((row) =>
      autorun(() => paths.set(row, validation.pathOf(row, 'name'))),
    );

    for (const [edits, inAction] of steps) {
      const apply = () =>
        edits.forEach(([kind, at]) => {
          EDITS[kind](model, at);
          compare();
        });
      if (inAction) runInAction(apply);
      else apply();
    }
    const { issues = [] } = listRules['~standard'].validate(toJS(model));
    expect([wrong, validation.issues, validation.isValid]).toEqual([[], issues, !issues.length]);
    for (const [row, path] of paths) {
      const index = model.rows.indexOf(row);
      expect(path).toEqual(index < 0 ? undefined : ['rows', index, 'name']);
    }
    for (const end of [stop, ...stops]) end();
    release(model);
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
});

test('the path of a row follows it out of its list, back in, and into a second place', () => {
  const named = rules({ name: [required()] });
  const { model, validation, edit } = formOf(
    { main: null, rows: rowsOf(50) },
    rules({ main: [named], rows: [each(named)] }),
  );
  const row = model.rows[40];
  const paths = record(() => validation.pathOf(row, 'name')?.join('.'));
  edit(({ rows }) => rows.splice(40, 1));
  edit(({ rows }) => rows.push(row));
  edit({ main: row });
  edit({ main: null });
  edit(({ rows }) => rows.shift());
  const places = ['rows.40', undefined, 'rows.49', 'main', 'rows.49', 'rows.48'];
  expect(paths).toEqual(places.map((place) => place && `${place}.name`));
});

test('two validations of one long list each hear of every edit, though one was released', () => {
  const { model, validation, edit } = formOf({ rows: rowsOf(100) }, listOf({ name: [required()] }));
  const owner = {};
  const other = new Validation(owner, listOf({ name: [required()] }), { model });
  expect([validation.isValid, other.isValid]).toEqual([true, true]);
  release(owner);
  edit(({ rows }) => (rows[40] = { name: '' }));
  edit(({ rows }) => rows.push({ name: '' }));
  const paths = ['rows.40.name:required', 'rows.100.name:required'];
  expect([brief(validation.issues), brief(other.issues)]).toEqual([paths, paths]);

  [owner, model].forEach(release);
  edit(({ rows }) => rows.pop());
  expect(getObserverTree(model.rows).observers).toBeUndefined();
});

test('a long list that lives on holds no owner that validated it, and no row that has left', async () => {
  const model = observable({ rows: rowsOf(100) });
  const open = () => {
    const owner = {};
    owner.validation = new Validation(owner, listRules, { model });
    expect(owner.validation.issues).not.toEqual([]);
    runInAction(() => model.rows.push({ name: 'a', count: 1 }));
    return owner;
  };
  const kept = open();
  const refs = [dropped(open), ...[70, 71].map((at) => new WeakRef(model.rows[at]))];
  runInAction(() => void model.rows.splice(70, 1));
  expect(await alive(...refs)).toEqual([false, false, true]);
  expect(getObserverTree(model.rows[0], 'name').observers).toHaveLength(1);
  release(kept);
});

test('a built-in rule follows a field that turns from text into a list, and back', () => {
  const { validation, edit } = formOf({ tags: 'a' }, rules({ tags: [required()] }));
  const seen = record(() => validation.isValid);
  edit({ tags: [] });
  edit(({ tags }) => tags.push('a'));
  edit({ tags: '' });
  expect(seen).toEqual([true, false, true, false]);
});

test('a built-in rule follows a limit that is observable, and at a submit one that is not', async () => {
  const units = observable(['kg']);
  const latest = new Date(2020, 0, 1);
  const { validation } = formOf(
    { unit: 'g', day: '2021-01-01' },
    rules({ unit: [oneOf(units)], day: [max(latest)] }),
  );
  const seen = record(() => validation.issues.length);
  runInAction(() => units.push('g'));
  latest.setFullYear(2022);
  expect([await validation.validate(), seen]).toEqual([true, [2, 1, 0]]);
});

test("an edit of a row's neighbour neither runs its getter again nor reports again", () => {
  const broken = new Error('broken');
  const read = vi.fn(() => {
    throw broken;
  });
  const row = Object.defineProperty(new (class Row {})(), 'name', { get: read });
  const { validation, edit } = formOf(
    { rows: [row, { name: 'a' }] },
    listOf({ name: [required()] }),
  );
  record(() => validation.issues);
  edit(({ rows }) => (rows[1].name = ''));
  edit(({ rows }) => rows.push({ name: 'a' }));
  expect(brief(validation.issues)).toEqual(['rows.0.name:failed', 'rows.1.name:required']);
  expect([read.mock.calls.length, takeReported()]).toEqual([1, [broken]]);
});
