// Runs in the page. Times the script of each step, with layout and paint left outside the clock.
//
// A contender exports `tuned` and `everyday`. Each takes the table and gives `set(data)`,
// `append(data)`, `update()` and `swap(a, b)`, with `flush()` if it renders later.
//
// A tuned row has an id, a link that selects it, a button that removes it, and a class while it is
// selected. An everyday row has two text cells, and a click on it puts its id in the caption. That
// table gives `remove(index)` too.
import { painted } from '../painted.js';
import { everyTenth, swapInPlace } from './edits.js';

const contenders = {
  weakbind: () => import('./contenders/weakbind.js'),
  baseline: () => import('./contenders/weakbind.js'),
  Solid: () => import('./contenders/solid.jsx'),
  Svelte: () => import('./contenders/svelte.js'),
  Lit: () => import('./contenders/lit.js'),
  Vue: () => import('./contenders/vue.js'),
  Knockout: () => import('./contenders/knockout.js'),
  'DOM with MobX': () => import('./contenders/dom-with-mobx.js'),
  'DOM alone': () => import('./contenders/dom.js'),
};

const table = document.querySelector('table');
let app, isTuned;
let nextId = 1;
/** What the table must show. */
let expected = [];
let selectedId;

/** New rows for a contender, which are expected after those that are `kept`. */
function fresh(count, kept = []) {
  const data = Array.from({ length: count }, () => ({ id: nextId, label: `row ${nextId++}` }));
  expected = [...kept, ...data.map((row) => ({ ...row }))];
  return data;
}

function setting(count) {
  const data = fresh(count);
  return () => app.set(data);
}

function swapping(count) {
  const pairs = Array.from({ length: count }, (_, at) => [1 + at, expected.length - 2 - at]);
  for (const [a, b] of pairs) swapInPlace(expected, a, b);
  return async () => {
    for (const [a, b] of pairs) {
      app.swap(a, b);
      await app.flush?.();
    }
  };
}

function clicking(index, selector) {
  const row = table.querySelector(`tr:nth-of-type(${index + 1})`);
  const target = isTuned ? row.querySelector(selector) : row;
  return () => target.click();
}

/** How many rows each step starts from. `prepare` notes what to expect, and returns the work. */
const steps = {
  Create: { from: 0, prepare: () => setting(1000) },
  Replace: { from: 1000, prepare: () => setting(1000) },
  Update: {
    from: 1000,
    prepare() {
      everyTenth(expected, (row) => (row.label += '!'));
      return () => app.update();
    },
  },
  Select: {
    from: 1000,
    prepare() {
      const index = expected[4].id === selectedId ? 5 : 4;
      selectedId = expected[index].id;
      return clicking(index, 'a');
    },
  },
  Swap: { from: 1000, prepare: () => swapping(1) },
  '11 swaps': { from: 1000, prepare: () => swapping(11) },
  Remove: {
    from: 1000,
    prepare() {
      expected.splice(500, 1);
      return isTuned ? clicking(500, 'button') : () => app.remove(500);
    },
  },
  Append: {
    from: 1000,
    prepare() {
      const data = fresh(1000, expected);
      return () => app.append(data);
    },
  },
  Clear: { from: 1000, prepare: () => setting(0) },
  'Create 10,000': { from: 0, prepare: () => setting(10_000) },
};

function check(step) {
  // As text, since reading the nodes would make wrappers for them, which a later step would pay for.
  const rows = expected.map(({ id, label }) => `${id}${label}${isTuned ? 'x' : ''}`).join('');
  const caption = isTuned ? '' : (selectedId ?? '');
  const marked = [...table.querySelectorAll('.selected')].map((row) => row.cells[0].textContent);
  const selected = expected.filter(({ id }) => isTuned && id === selectedId).map(({ id }) => id);
  if (table.textContent.trim() !== caption + rows || marked.join() !== selected.join()) {
    throw new Error(`The table is wrong after "${step}".`);
  }
}

window.stepNames = Object.keys(steps);

window.load = async (name, kind) => {
  isTuned = kind === 'tuned';
  app = (await contenders[name]())[kind](table);
};

async function resize(count) {
  if (expected.length === count) return;
  if (expected.length === count - 1) app.append(fresh(1, expected));
  else app.set(fresh(count));
  await app.flush?.();
}

window.settleAt = async (count) => {
  await resize(count);
  await painted();
};

window.measure = async (step) => {
  await resize(steps[step].from);
  const work = steps[step].prepare();
  await painted();
  const start = performance.now();
  // The awaits take in the microtasks that the work queued, mutation observers among them.
  await work();
  await app.flush?.();
  const time = performance.now() - start;
  check(step);
  // Nothing is left to lay out while the next contender is timed.
  await window.settleAt(steps[step].from);
  return time;
};
