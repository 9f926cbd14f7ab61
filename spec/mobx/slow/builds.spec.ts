// The weak tracker finds private names of MobX at run time. So it is tried against the lowest and the
// newest release of each major, minified too, and against a MobX that it cannot make out.
import { createRequire } from 'node:module';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { collectGarbage } from 'weakbind/testing';
import { kitsOf, plansFrom, start } from '../random-view-models.js';

const require = createRequire(import.meta.url);

afterEach(() => vi.doUnmock('mobx'));

async function load(build, { settings = {}, alter = (mobx) => mobx } = {}) {
  delete require.cache[require.resolve(build)];
  const mobx = alter(require(build));
  mobx.configure({ isolateGlobalState: true, ...settings });
  vi.resetModules();
  vi.doMock('mobx', () => mobx);
  const weakbind = await import('weakbind');
  const errors = [];
  weakbind.setErrorHandler((error) => errors.push(error));
  return { mobx, weakbind, errors, ...kitsOf(mobx, weakbind, await import('weakbind/rx')) };
}

/** Expects each view model to run as its twin does. Gives weak references to both, and their stores. */
function compareTwins({ weak, plain }) {
  return plansFrom(3000, 15).map((plan) => {
    const [ours, twin] = [weak, plain].map((kit) => start(kit, plan));
    expect(ours.world.log, `seed ${plan.seed}`).toEqual(twin.world.log);
    const worlds = [ours.world, twin.world];
    return { ours: new WeakRef(ours.vm), twin: new WeakRef(twin.vm), worlds };
  });
}

const production = (name) => `${name}/dist/mobx.cjs.production.min.js`;
const development = (name) => `${name}/dist/mobx.cjs.development.js`;

it.each([
  ...['mobx6-lowest', 'mobx6', 'mobx7-lowest', 'mobx'].map((name) => [production(name), {}]),
  [development('mobx6-lowest'), {}],
  [development('mobx7-lowest'), {}],
  [development('mobx6'), { useProxies: 'never' }],
])('with %s and %j, view models run as their twins do, and are freed', async (build, settings) => {
  const loaded = await load(build, { settings });
  const pairs = compareTwins(loaded);
  await collectGarbage();
  expect(pairs.map(({ ours, twin }) => [!!ours.deref(), !!twin.deref()])).toEqual(
    pairs.map(() => [false, true]),
  );
  expect(loaded.errors).toEqual([]);
});

it.each(['mobx6-lowest', 'mobx6', 'mobx7-lowest', 'mobx'].map(production))(
  'with %s, a subclass has options and fields of its own',
  async (build) => {
    const { mobx, weakbind } = await load(build);
    class Base {
      name = 'base';
      constructor() {
        weakbind.makeViewModel(this);
      }
    }
    class Derived extends Base {
      override name = 'derived';
      rows = [];
      constructor() {
        super();
        weakbind.makeViewModel(this, {}, { deep: false, autoBind: true });
      }
      rename(name) {
        this.name = name;
      }
    }
    const derived = new Derived();
    const seen = [];
    mobx.autorun(() => seen.push(derived.name));
    derived.rename.call(undefined, 'new');
    expect([seen, mobx.isObservable(derived.rows)]).toEqual([['derived', 'new'], false]);
  },
);

it.each(['mobx6', 'mobx'].map(development))(
  'with %s at its strictest, a weak reader of getters and a composite draws no warning',
  async (build) => {
    const settings = {
      enforceActions: 'always',
      computedRequiresReaction: true,
      reactionRequiresObservable: true,
      observableRequiresReaction: true,
    };
    const { mobx, weakbind, errors } = await load(build, { settings });
    const create = (make) =>
      mobx.runInAction(() =>
        make({
          count: 1,
          get double() {
            return this.count * 2;
          },
        }),
      );
    const models = [mobx.makeAutoObservable, weakbind.makeViewModel].map(create);
    const all = new weakbind.CompositeCommand();
    all.add(models, { canExecute: () => models[0].double > 2, execute() {} });
    const seen = [];
    weakbind.weakAutorun(models, () => seen.push(models[1].double, all.canExecute()));
    mobx.runInAction(() => models.forEach((model) => model.count++));
    weakbind.release(models);
    expect([seen, errors]).toEqual([[2, false, 4, true], []]);
  },
);

describe('with a MobX whose internals have changed', () => {
  /** Its reactions keep what they read out of sight, as a private field would. */
  const alter = (mobx) => ({
    ...mobx,
    Reaction: class extends mobx.Reaction {
      constructor(...args) {
        super(...args);
        Object.defineProperty(this, 'observing_', { enumerable: false });
      }
    },
  });

  it('view models still run as their twins do, and the loss is reported once', async () => {
    const loaded = await load(development('mobx'), { alter });
    for (const plan of plansFrom(3000, 15)) {
      const [ours, twin] = [loaded.weak, loaded.plain].map((kit) => start(kit, plan).world.log);
      // A composite with no cache may tell its reader the same again.
      for (const log of [ours, twin]) {
        log.composite = log.composite.filter((it, index, all) => it !== all[index - 1]);
      }
      expect(ours, `seed ${plan.seed}`).toEqual(twin);
    }
    expect(loaded.errors).toEqual([expect.objectContaining({ code: 'reduced-weakness' })]);
  });

  it('a validation is still current, and release still frees its owner', async () => {
    const { mobx, weakbind } = await load(development('mobx'), { alter });
    const { must, rules, Validation } = await import('weakbind/validation');
    const store = mobx.observable({ longest: 1 });
    const seen = [];
    const open = () => {
      const form = weakbind.makeViewModel({ name: 'ab' });
      const validation = new Validation(
        form,
        rules({ name: [must((name) => name.length <= store.longest)] }),
      );
      weakbind.weakAutorun(form, () => seen.push(validation.isValid));
      mobx.runInAction(() => {
        store.longest = 2;
        seen.push(validation.isValid);
      });
      return new WeakRef(form);
    };
    const [held, released] = [open(), open()];
    weakbind.release(released.deref());
    await collectGarbage();
    expect(seen).toEqual([false, true, true, true, true]);
    expect([!!held.deref(), !!released.deref(), store.longest]).toEqual([true, false, 2]);
  });
});
