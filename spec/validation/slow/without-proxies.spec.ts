// MobX 6 can be told to make no proxies, and its lists then fail `Array.isArray`.
import { expect, test, vi } from 'vitest';
import { z } from 'zod';

// The set-up has loaded a MobX already, and two refuse to share their state.
Object.assign(globalThis, { __mobxGlobals: undefined, __mobxInstanceCount: 0 });
vi.mock('mobx', () => import('mobx6'));
vi.resetModules();
const { configure, observable, runInAction, toJS } = await import('mobx');
configure({ useProxies: 'never' });
const { Draft } = await import('weakbind');
const { each, minLength, oneOf, required, rules, Validation } = await import('weakbind/validation');

test('list rules, schemas and paths work', () => {
  const model = observable({ rows: [{ name: '' }], tags: ['a'], pick: 'b' });
  expect(Array.isArray(model.rows)).toBe(false);
  const ruleSet = rules({
    rows: [minLength(1), each(rules({ name: [required()] }))],
    tags: [z.array(z.string()).max(1)],
    pick: [oneOf(model.tags)],
  });
  const validation = new Validation(model, ruleSet);
  const paths = () => validation.issues.map(({ path }) => path.join('.'));
  expect(paths()).toEqual(['rows.0.name', 'pick']);
  runInAction(() => {
    model.rows.unshift({ name: 'a' });
    model.tags.push('b');
  });
  expect(paths()).toEqual(['rows.1.name', 'tags']);
  expect(validation.pathOf(model.rows[1], 'name')).toEqual(['rows', 1, 'name']);
});

test('drafts know such a list', () => {
  const model = observable({ tags: ['a'], rows: [{ name: 'a' }] });
  const draft = new Draft(model, { deep: true });
  draft.value.tags = ['a'];
  draft.value.rows.push({ name: '' });
  draft.value.rows[1].name = 'b';
  expect(draft.changes).toEqual({ rows: [{ name: 'a' }, { name: 'b' }] });
  draft.commit();
  expect([toJS(model.rows), draft.isDirty]).toEqual([[{ name: 'a' }, { name: 'b' }], false]);
});
