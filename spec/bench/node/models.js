// View models and list validation, each beside the same written with MobX alone.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { setImmediate as nextTask } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { median } from '../statistics.js';

/** MobX's production build, and the weakbind that goes with it. */
async function load(name) {
  process.env.NODE_ENV = 'production';
  const baseline = name === 'baseline' && pathToFileURL(`${process.env.BASELINE}/dist/`);
  return {
    mobx: createRequire(baseline || import.meta.url)('mobx'),
    ...(await import(baseline ? `${baseline}index.js` : 'weakbind')),
    ...(await import(baseline ? `${baseline}validation.js` : 'weakbind/validation')),
  };
}

async function heap() {
  await nextTask();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** Of the processor, with the collector's threads, so that a busy machine counts for little. */
async function microseconds(run) {
  const before = process.cpuUsage();
  await run();
  const { user, system } = process.cpuUsage(before);
  return user + system;
}

/** The median of each figure over some rounds, after as many to warm up. */
async function inRounds(rounds, round) {
  const results = [];
  while (results.length < rounds * 2) results.push(await round());
  const figure = (key) => [key, median(results.slice(rounds).map((result) => result[key]))];
  return Object.fromEntries(Object.keys(results[0]).map(figure));
}

/** An autorun observes the getter `key` of each instance. */
const observing = (key) => async (name, count) => {
  const { mobx, makeViewModel } = await load(name);
  const make = name === 'MobX' ? mobx.makeAutoObservable : makeViewModel;
  const store = mobx.observable({ rate: 2 });
  class Line {
    count = 2;
    price = 3;
    constructor() {
      make(this);
    }
    get net() {
      return this.count * this.price;
    }
    add() {
      this.count++;
    }
  }
  const getters = {
    double() {
      return this.net * 2;
    },
    converted() {
      return this.price * store.rate;
    },
  };
  if (key !== 'net') {
    Object.defineProperty(Line.prototype, key, { get: getters[key], configurable: true });
  }

  return inRounds(5, async () => {
    let lines, stops;
    let sum = 0;
    const before = await heap();
    const made = await microseconds(
      () => (lines = Array.from({ length: count }, () => new Line())),
    );
    const observed = await microseconds(() => {
      stops = lines.map((line) => mobx.autorun(() => (sum += line[key])));
    });
    const bytes = (await heap()) - before;
    assert.equal(sum, count * lines[0][key]);
    // The engine may keep this round's variables into the next, whose count they would spoil.
    for (const stop of stops.splice(0)) stop();
    lines.length = 0;
    return { bytes: bytes / count, made: made / count, observed: observed / count };
  });
};

const createRow = () => ({ name: 'Tea', count: 1 });

/** A live validation of a list. By hand, each row has a computed, and another gathers their issues. */
function validate(name, kit, model, isFree) {
  const { mobx, each, min, mustAsync, release, required, rules, Validation } = kit;
  if (name !== 'MobX') {
    const fields = isFree
      ? { name: [mustAsync(isFree)] }
      : { name: [required()], count: [required(), min(1)] };
    const validation = new Validation(model, rules({ rows: [each(rules(fields))] }));
    const stop = mobx.autorun(() => validation.isValid);
    return { validation, end: () => [stop(), release(model)] };
  }
  const checks = new WeakMap();
  const check = (row) => {
    if (!isFree) return mobx.computed(() => !!row.name.trim() && row.count >= 1);
    const passed = mobx.observable.box();
    isFree(row.name).then(mobx.action((answer) => passed.set(answer)));
    return passed;
  };
  const failing = mobx.computed(() =>
    model.rows.filter((row) => {
      if (!checks.has(row)) checks.set(row, check(row));
      return checks.get(row).get() === false;
    }),
  );
  const validation = {
    get issues() {
      return failing.get();
    },
  };
  return { validation, end: mobx.autorun(() => !failing.get().length) };
}

/** With `readsFields`, a reaction shows the state of a field in each row, as a bound form does. */
const pushing = (readsFields) => async (name, count) => {
  const kit = await load(name);
  const { mobx } = kit;
  const pushes = 96;
  const model = mobx.observable({ rows: Array.from({ length: count }, createRow) });
  const before = await heap();
  const { validation } = validate(name, kit, model);
  const bytes = ((await heap()) - before) / count;
  for (const row of readsFields ? model.rows : []) {
    mobx.autorun(() => validation.field(validation.pathOf(row, 'name')));
  }
  const push = mobx.action(() => model.rows.push({ name: '', count: 1 }));
  return inRounds(25, async () => {
    const us = await microseconds(() => Array.from({ length: pushes }, () => push()));
    assert.equal(validation.issues.length, pushes);
    mobx.runInAction(() => model.rows.splice(count));
    await nextTask();
    return { bytes, us: us / pushes };
  });
};

export const modelWorks = {
  ownFields: observing('net'),
  otherGetter: observing('double'),
  store: observing('converted'),
  push: pushing(false),
  pushWithReaders: pushing(true),

  /** Each row's check fails in a turn of its own, after `issues` has been read once. */
  async answers(name, count) {
    const kit = await load(name);
    return inRounds(3, async () => {
      const model = kit.mobx.observable({ rows: Array.from({ length: count }, createRow) });
      const answers = [];
      const isFree = () => new Promise((resolve) => answers.push(resolve));
      const { validation, end } = validate(name, kit, model, isFree);
      assert.equal(validation.issues.length, 0);
      await heap();
      const us = await microseconds(async () => {
        for (const answer of answers) await answer(false);
        await nextTask();
      });
      assert.equal(validation.issues.length, count);
      end();
      return { ms: us / 1000 };
    });
  },
};
