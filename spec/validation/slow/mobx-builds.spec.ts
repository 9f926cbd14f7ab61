// Validation rests on private names of MobX, so it is tried against the minified builds.
import { createRequire } from 'node:module';
import { afterEach, expect, test, vi } from 'vitest';

const require = createRequire(import.meta.url);

afterEach(() => vi.doUnmock('mobx'));

async function loadWith(build, settings) {
  const mobx = require(build);
  mobx.configure({ isolateGlobalState: true, ...settings });
  vi.resetModules();
  vi.doMock('mobx', () => mobx);
  return { mobx, ...(await import('weakbind/validation')), ...(await import('weakbind/events')) };
}

const STRICTEST = {
  enforceActions: 'always',
  computedRequiresReaction: true,
  reactionRequiresObservable: true,
  observableRequiresReaction: true,
};

test.each([
  ['mobx/dist/mobx.cjs.production.min.js', {}],
  ['mobx6/dist/mobx.cjs.production.min.js', {}],
  ['mobx7-lowest/dist/mobx.cjs.production.min.js', {}],
  ['mobx6-lowest/dist/mobx.cjs.production.min.js', {}],
  ['mobx/dist/mobx.cjs.development.js', STRICTEST],
  ['mobx6/dist/mobx.cjs.development.js', STRICTEST],
])('it is live, current inside an action, and silent with %s and %j', async (build, settings) => {
  const { mobx, each, mustAsync, release, required, rules, Validation, warning } = await loadWith(
    build,
    settings,
  );
  const ruleSet = rules({
    name: [required(), warning(mustAsync(async () => true))],
    other: [],
    tags: [each([required()])],
  });
  const model = mobx.observable({ name: '', tags: ['a'] });
  const validation = new Validation(model, ruleSet, { debounce: 10 });
  const seen = [];
  const stop = mobx.autorun(() => seen.push(validation.isValid));

  mobx.runInAction(() => {
    model.name = 'a';
    expect(validation.isValid).toBe(true);
    expect(validation.pathOf(model.tags, '0')).toEqual(['tags', 0]);
  });
  expect(await validation.validate()).toBe(true);
  validation.setIssues([{ path: 'tags.0', message: 'No' }]);
  validation.reset();
  expect(await ruleSet.check({ name: '' })).toHaveLength(1);
  expect(seen).toEqual([false, true, false, true]);

  stop();
  release(model);
  expect(mobx.getObserverTree(model, 'name').observers).toBeUndefined();
});
