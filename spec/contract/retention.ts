// The rules of who keeps whom alive, for each way to subscribe and each of its options.
import { describe, expect, it } from 'vitest';
import { diagnostics, release, ViewModel } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';
import { describeInStep } from '../support/in-step.js';
import { optionSets, Owner, type Way } from './ways.js';

const optionsOf = (way: Way) => ['none', ...way.options];

/** Subscribes a new owner, with an inline handler that captures it. */
function subscribe(way: Way, source, option, owner = new Owner()) {
  const controller = new AbortController();
  const options = optionSets[option](owner, controller.signal);
  const handle = way.subscribe(source, owner, () => void owner.calls++, options);
  return { option, owner, handle, controller };
}

const subscribeEach = (way: Way, source) =>
  optionsOf(way).map((option) => subscribe(way, source, option));

/** Keeps each handle and signal, and drops each owner. */
export const subscribeAndDrop = (way: Way, source) =>
  subscribeEach(way, source).map(({ owner, ...rest }) => ({ ...rest, ref: new WeakRef(owner) }));

/** The options whose subscriptions are like that, so that a failure names them. */
export const where = (subscriptions, test) =>
  subscriptions.filter(test).map(({ option }) => option);
export const alive = ({ ref }) => ref.deref();
const open = ({ handle }) => handle && !handle.closed;

const records = (way: Way, source) => ({ ...diagnostics(), listeners: way.listeners?.(source) });

/** What is registered meanwhile never gets a finalizer. A spy would keep its arguments alive. */
function withoutFinalizers(run) {
  const { register } = FinalizationRegistry.prototype;
  FinalizationRegistry.prototype.register = () => {};
  try {
    return run();
  } finally {
    FinalizationRegistry.prototype.register = register;
  }
}

export function describeRetention(ways: Record<string, Way>) {
  const allWays = Object.entries(ways);
  const sourceWays = allWays.filter(([, way]) => !way.isBinding);

  describeInStep(
    'keeps an inline handler across collections while its owner and source live',
    allWays,
    async function* (way) {
      const source = way.create();
      const owners = subscribeEach(way, source).map(({ option, owner }) => ({ option, owner }));
      for (const round of [1, 2]) {
        yield collectGarbage;
        await way.fire(source);
        const expected = (option) => (option === 'once' ? 1 : round);
        expect(where(owners, ({ option, owner }) => owner.calls !== expected(option))).toEqual([]);
      }
    },
  );

  for (const fires of [false, true]) {
    const title = `frees dropped owners, and leaves nothing on a source that ${fires ? 'has fired' : 'never fires'}`;
    describeInStep(title, allWays, async function* (way) {
      const source = way.create();
      const control = subscribe(way, source, 'none');
      yield collectGarbage;
      const before = records(way, source);
      yield;
      const { subscriptions } = diagnostics();
      const dropped = subscribeAndDrop(way, source);
      expect(diagnostics().subscriptions).toBeGreaterThan(subscriptions);
      if (fires) await way.fire(source);

      yield collectGarbage;
      expect(where(dropped, alive)).toEqual([]);
      expect(where(dropped, open)).toEqual([]);
      expect(records(way, source)).toEqual(before);
      yield;
      await way.fire(source);
      expect(control.owner.calls).toBe(fires ? 2 : 1);
    });
  }

  describeInStep(
    'frees an owner and a source that point at each other',
    allWays,
    async function* (way) {
      const tie = () => {
        const source = way.create();
        const subscriptions = subscribeEach(way, source);
        for (const { owner } of subscriptions) Object.assign(owner, { source });
        return Object.assign(source, { subscriptions });
      };
      const [control, dropped] = [tie(), new WeakRef(tie())];
      yield collectGarbage;
      expect(dropped.deref()).toBeUndefined();
      await way.fire(control);
      expect(where(control.subscriptions, ({ owner }) => owner.calls !== 1)).toEqual([]);
    },
  );

  describe.each(allWays)('%s', (_, way) => {
    it('ends at release with no collection, and takes the real listener off', async () => {
      const source = way.create();
      const before = records(way, source);
      const released = subscribeEach(way, source);
      for (const { owner } of released) release(owner);
      expect(records(way, source)).toEqual(before);
      expect(where(released, open)).toEqual([]);

      const again = subscribe(way, source, 'none', released.shift().owner);
      await way.fire(source);
      expect(again.owner.calls).toBe(1);
      expect(where(released, ({ owner }) => owner.calls)).toEqual([]);
    });

    it('ends by its handle or its signal, and never starts for a disposed view model', async () => {
      const source = way.create();
      const control = subscribe(way, source, 'none');
      const before = records(way, source);
      const viewModel = Object.assign(new ViewModel(), { calls: 0 });
      viewModel.dispose();
      const ended = [subscribe(way, source, 'none', viewModel)];
      if (control.handle) {
        ended.push(...subscribeEach(way, source));
        for (const { option, handle, controller } of ended.slice(1)) {
          if (option === 'signal') controller.abort();
          else handle.dispose();
        }
      }
      expect(records(way, source)).toEqual(before);
      expect(where(ended, open)).toEqual([]);
      await way.fire(source);
      expect(where(ended, ({ owner }) => owner.calls)).toEqual([]);
      expect(control.owner.calls).toBe(1);
    });
  });

  describeInStep(
    'frees a dropped source, whose records leave the living owners',
    sourceWays,
    async function* (way) {
      const controlSource = way.create();
      const control = subscribe(way, controlSource, 'none');
      yield collectGarbage;
      const before = diagnostics();
      yield;
      const { ref, subscriptions } = (() => {
        const source = way.create();
        return { ref: new WeakRef(source), subscriptions: subscribeEach(way, source) };
      })();

      yield collectGarbage;
      expect(ref.deref()).toBeUndefined();
      expect(where(subscriptions, open)).toEqual([]);
      expect(diagnostics()).toEqual(before);
      yield;
      await way.fire(controlSource);
      expect(control.owner.calls).toBe(1);
    },
  );

  describeInStep(
    'skips and prunes collected owners at delivery, when no finalizer ever runs',
    sourceWays,
    async function* (way) {
      const source = way.create();
      const first = subscribe(way, source, 'none');
      const last = new Owner();
      yield collectGarbage;
      const before = records(way, source);
      yield;
      const dropped = withoutFinalizers(() => subscribeAndDrop(way, source));
      subscribe(way, source, 'none', last);

      yield collectGarbage;
      expect(where(dropped, alive)).toEqual([]);
      const { owners } = diagnostics();
      await way.fire(source);
      expect([first.owner.calls, last.calls]).toEqual([1, 1]);
      release(last);
      expect(owners - diagnostics().owners).toBeGreaterThan(dropped.length);
      yield;
      expect(records(way, source)).toEqual(before);
    },
  );
}
