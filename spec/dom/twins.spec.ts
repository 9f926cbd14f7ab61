import * as mobx from 'mobx';
import { expect, it } from 'vitest';
import * as weakbind from 'weakbind';
import { mount } from 'weakbind/dom';
import * as rx from 'weakbind/rx';
import { alive, dropped } from '../lifetime/fixtures.js';
import { kitsOf, plansFrom, play, start } from '../mobx/random-view-models.js';
import { runs } from '../support/runs.js';

const { weak, plain } = kitsOf(mobx, weakbind, rx);

/** Shows the view model, and removes the view with no clean-up. */
function showBriefly(vm) {
  const root = document.body.appendChild(document.createElement('div'));
  root.innerHTML = `<button data-bind="command: command"></button>
    <template data-bind="each: rows"><i data-bind="text: share"></i></template>`;
  mount(root, vm);
  root.remove();
}

it('runs each reader of a random view model exactly as MobX runs its twin', () => {
  let entries = 0;
  for (const plan of plansFrom(1, Number(process.env.SEEDS ?? runs(200)))) {
    const { log } = start(plain, plan).world;
    expect(start(weak, plan).world.log, `seed ${plan.seed}`).toEqual(log);
    entries += Object.values(log).flat().length;
  }
  expect(entries).toBeGreaterThan(runs(5000));
});

it('frees each random view model that is dropped, mounted or not, and its twin never', async () => {
  const worlds = [];
  const drop = (kit, plan) =>
    dropped(() => {
      const { world, vm } = start(kit, plan);
      worlds.push(world);
      if (plan.isMounted) showBriefly(vm);
      return vm;
    });
  const plans = plansFrom(1000, runs(80));
  const refs = plans.map((plan) => drop(weak, plan));
  const twins = plans.slice(0, 10).map((plan) => drop(plain, plan));

  const left = await alive(...refs, ...twins);
  expect(plans.filter((_, index) => left[index]).map(({ seed }) => seed)).toEqual([]);
  expect(left.slice(plans.length)).toEqual(twins.map(() => true));
  for (const { store, log } of worlds.slice(0, plans.length)) {
    expect(mobx.getObserverTree(store, 'field0').observers).toBeUndefined();
    expect(log.composite.at(-1)).toBe(false);
  }
});

it('keeps each random view model that is held in step with its twin, through a collection', async () => {
  const pairs = plansFrom(2000, runs(60)).map((plan) =>
    [weak, plain].map((kit) => ({ kit, ...start(kit, plan, plan.steps.slice(0, 10)) })),
  );
  const control = dropped(() => ({}));
  for (const [{ plan, vm }] of pairs) if (plan.isMounted) showBriefly(vm);
  expect(await alive(control)).toEqual([false]);

  for (const pair of pairs) {
    for (const { kit, plan, vm, world } of pair) play(kit, plan.steps.slice(10), vm, world);
    expect(pair[0].world.log, `seed ${pair[0].plan.seed}`).toEqual(pair[1].world.log);
  }
});
