// @vitest-environment node
// The rules of who keeps whom alive, for each way to subscribe and each of its options. Node's own
// EventTarget can count its listeners, and collections are quick without a DOM on the heap.
import { describe, expect, it } from 'vitest';
import { diagnostics, release, ViewModel } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';
import { optionSets, Owner, ways, type Way } from './ways.js';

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
const subscribeAndDrop = (way: Way, source) =>
  subscribeEach(way, source).map(({ owner, ...rest }) => ({ ...rest, ref: new WeakRef(owner) }));

/** The options whose subscriptions are like that, so that a failure names them. */
const where = (subscriptions, test) => subscriptions.filter(test).map(({ option }) => option);
const alive = ({ ref }) => ref.deref();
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

describe.each(Object.entries(ways))('%s', (_, way) => {
  it('keeps an inline handler across collections while its owner and source live', async () => {
    const source = way.create();
    const owners = subscribeEach(way, source).map(({ option, owner }) => ({ option, owner }));
    for (const round of [1, 2]) {
      await collectGarbage();
      await way.fire(source);
      const expected = (option) => (option === 'once' ? 1 : round);
      expect(where(owners, ({ option, owner }) => owner.calls !== expected(option))).toEqual([]);
    }
  });

  it.each([
    ['that never fires', false],
    ['that has fired', true],
  ])('frees dropped owners, and leaves nothing on a source %s', async (_, fires) => {
    await collectGarbage();
    const source = way.create();
    const control = subscribe(way, source, 'none');
    const before = records(way, source);
    const dropped = subscribeAndDrop(way, source);
    expect(diagnostics().subscriptions).toBeGreaterThan(before.subscriptions);
    if (fires) await way.fire(source);

    await collectGarbage();
    expect(where(dropped, alive)).toEqual([]);
    expect(where(dropped, open)).toEqual([]);
    expect(records(way, source)).toEqual(before);
    await way.fire(source);
    expect(control.owner.calls).toBe(fires ? 2 : 1);
  });

  it('frees an owner and a source that point at each other', async () => {
    const tie = () => {
      const source = way.create();
      const subscriptions = subscribeEach(way, source);
      for (const { owner } of subscriptions) Object.assign(owner, { source });
      return Object.assign(source, { subscriptions });
    };
    const [control, dropped] = [tie(), new WeakRef(tie())];
    await collectGarbage();
    expect(dropped.deref()).toBeUndefined();
    await way.fire(control);
    expect(where(control.subscriptions, ({ owner }) => owner.calls !== 1)).toEqual([]);
  });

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

describe.each(Object.entries(ways).filter(([, way]) => !way.isBinding))('%s', (_, way) => {
  it('frees a dropped source, whose records leave the living owners', async () => {
    await collectGarbage();
    const controlSource = way.create();
    const control = subscribe(way, controlSource, 'none');
    const before = diagnostics();
    const { ref, subscriptions } = (() => {
      const source = way.create();
      return { ref: new WeakRef(source), subscriptions: subscribeEach(way, source) };
    })();

    await collectGarbage();
    expect(ref.deref()).toBeUndefined();
    expect(where(subscriptions, open)).toEqual([]);
    expect(diagnostics()).toEqual(before);
    await way.fire(controlSource);
    expect(control.owner.calls).toBe(1);
  });

  it('skips and prunes collected owners at delivery, when no finalizer ever runs', async () => {
    await collectGarbage();
    const source = way.create();
    const first = subscribe(way, source, 'none');
    const last = new Owner();
    const before = records(way, source);
    const dropped = withoutFinalizers(() => subscribeAndDrop(way, source));
    subscribe(way, source, 'none', last);

    await collectGarbage();
    expect(where(dropped, alive)).toEqual([]);
    expect(diagnostics().owners).toBeGreaterThan(before.owners + dropped.length);
    await way.fire(source);
    expect([first.owner.calls, last.calls]).toEqual([1, 1]);
    release(last);
    expect(records(way, source)).toEqual(before);
  });
});

it('would notice a way that holds its owner', async () => {
  const source = new Set();
  const strong = { subscribe: (set, _, handler) => void set.add(handler), options: [] };
  const dropped = subscribeAndDrop(strong, source);
  await collectGarbage();
  expect(where(dropped, alive)).toEqual(['none']);
  expect(source.size).toBe(1);
});
