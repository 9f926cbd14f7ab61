import { autorun, configure, getObserverTree, observable, reaction, runInAction } from 'mobx';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { release, weakAutorun, weakReaction } from 'weakbind';
import {
  alive,
  dropped,
  droppedOwner,
  expectRefusal,
  flush,
  throwing,
} from '../lifetime/fixtures.js';
import { takeReported, takeWarnings } from '../support/reported.js';

const f = () => {};

function counter() {
  const box = observable.box(0);
  return {
    get: () => box.get(),
    set: (value) => runInAction(() => box.set(value)),
    observers: () => getObserverTree(box).observers?.length ?? 0,
  };
}

it("keeps MobX's timing, inside and outside actions", () => {
  const trace = (startAutorun, startReaction) => {
    const count = counter();
    const log = [];
    const start = (name) => {
      startAutorun(log, () => log.push(`${name} autorun ${count.get()}`));
      const handler = (value, previous) => log.push(`${name} ${previous} to ${value}`);
      startReaction(log, count.get, handler);
      startReaction(log, () => count.get() > 1, handler, { fireImmediately: true });
      log.push(`${name} started`);
    };
    start('outside');
    runInAction(() => {
      start('inside');
      count.set(5);
      count.set(1);
      log.push('action ends');
    });
    count.set(2);
    count.set(3);
    return log;
  };
  const expected = trace(
    (_, run) => autorun(run),
    (_, ...rest) => reaction(...rest),
  );
  expect(trace(weakAutorun, weakReaction)).toEqual(expected);
});

describe.each([
  ['weakAutorun', weakAutorun],
  ['weakReaction', (owner, read, options?) => weakReaction(owner, read, f, options)],
])('%s', (_, start) => {
  it('reads with `this` set to the owner', () => {
    const owner = {};
    const read = vi.fn();
    start(owner, read);
    expect(read.mock.contexts[0]).toBe(owner);
  });

  it('stops observing at dispose, release and abort', () => {
    const count = counter();
    const [a, b] = [{}, {}];
    const controller = new AbortController();
    const subscription = start(a, count.get);
    start(a, count.get, { signal: controller.signal });
    start(b, count.get);
    expect(count.observers()).toBe(3);
    subscription.dispose();
    controller.abort();
    expect(count.observers()).toBe(1);
    release(b);
    expect(count.observers()).toBe(0);
  });

  it('can release its owner in its first run', () => {
    const count = counter();
    const owner = {};
    const subscription = start(owner, () => (count.get(), release(owner)));
    expect([subscription.closed, count.observers()]).toEqual([true, 0]);
  });

  it('never runs when it is disposed before the action that made it ends', () => {
    const read = vi.fn();
    runInAction(() => start({}, read).dispose());
    expect(read).not.toHaveBeenCalled();
  });

  it('reports each throw, and goes on tracking', () => {
    const count = counter();
    start(count, () => throwing(count.get())());
    count.set(1);
    expect(takeReported()).toEqual([0, 1]);
  });

  it('leaves the observables when an owner that its value points at is collected', async () => {
    const count = counter();
    const subscribe = (owner) => start(owner, () => ({ owner, count: count.get() }));
    subscribe(count);
    expect(await alive(droppedOwner(subscribe))).toEqual([false]);
    expect(count.observers()).toBe(1);
  });

  it('closes when all that it read has been collected', async () => {
    const owner = { kept: counter(), gone: counter() };
    const [kept, gone] = ['kept', 'gone'].map((key) => start(owner, () => owner[key].get()));
    const ref = dropped(() => owner.gone);
    delete owner.gone;
    expect(await alive(ref)).toEqual([false]);
    expect([kept.closed, gone.closed]).toEqual([false, true]);
    release(owner);
  });

  it('gives no warning for reading nothing, where MobX is set to', () => {
    configure({ reactionRequiresObservable: true });
    onTestFinished(() => configure({ reactionRequiresObservable: false }));
    start({}, f, { signal: AbortSignal.abort() });
    expect(takeWarnings()).toEqual([]);
  });
});

it('reports an async weakAutorun that rejects', async () => {
  weakAutorun({}, () => Promise.reject('late'));
  await flush();
  expect(takeReported()).toEqual(['late']);
});

describe("weakReaction's handler", () => {
  it('runs untracked, in an action, with `this` set to the owner', () => {
    const count = counter();
    const owner = observable({ step: 1, total: 0 });
    const totals = [];
    const stop = autorun(() => totals.push(owner.total));
    weakReaction(owner, count.get, function () {
      this.total += this.step;
      this.total += this.step;
    });
    count.set(1);
    runInAction(() => owner.step++);
    stop();
    expect(totals).toEqual([0, 2]);
  });

  it('is not called for a value that `equals` finds the same', () => {
    const count = counter();
    const handler = vi.fn();
    weakReaction(count, count.get, handler, { equals: (a, b) => a % 2 === b % 2 });
    [2, 3, 5].forEach(count.set);
    expect(handler.mock.calls).toEqual([[3, 2]]);
  });

  it.each([
    [false, [[1, 0]]],
    [true, [[0, undefined]]],
  ])('is called once with `once`, when fireImmediately is %s', (fireImmediately, calls) => {
    const count = counter();
    const handler = vi.fn();
    const subscription = weakReaction(count, count.get, handler, { once: true, fireImmediately });
    [1, 2].forEach(count.set);
    expect([handler.mock.calls, subscription.closed, count.observers()]).toEqual([calls, true, 0]);
  });

  it('is not called for a read that throws, and gets the last good value as the previous', () => {
    const count = counter();
    const handler = vi.fn();
    const read = () => (count.get() % 2 ? count.get() : throwing('even')());
    weakReaction(count, read, handler, { fireImmediately: true });
    [1, 2, 3].forEach(count.set);
    expect(handler.mock.calls).toEqual([
      [1, undefined],
      [3, 1],
    ]);
    expect(takeReported()).toEqual(['even', 'even']);
  });

  it('is reported when it throws or rejects, and is called again', async () => {
    const count = counter();
    weakReaction(count, count.get, (n) => (n === 1 ? throwing(n)() : Promise.reject(n)));
    [1, 2].forEach(count.set);
    await flush();
    expect(takeReported()).toEqual([1, 2]);
  });
});

it.each([
  ['owner', 'invalid-owner', (read) => weakAutorun(null, read)],
  ['run', 'invalid-handler', (read) => weakAutorun(read)],
  ['options.signal', 'invalid-option', (read) => weakAutorun({}, read, { signal: true })],
  ['owner', 'invalid-owner', (read) => weakReaction('panel', read, f)],
  ['read', 'invalid-handler', () => weakReaction({}, 1, f)],
  ['handler', 'invalid-handler', (read) => weakReaction({}, read)],
  ['options', 'invalid-option', (read) => weakReaction({}, read, f, true)],
  ['options.equals', 'invalid-option', (read) => weakReaction({}, read, f, { equals: 'deep' })],
  [
    'options.fireImmediately',
    'invalid-option',
    (r) => weakReaction({}, r, f, { fireImmediately: 1 }),
  ],
])('refuses a bad %s and reads nothing (%#)', (argument, code, call) => {
  const read = vi.fn();
  expectRefusal(() => call(read), code, argument);
  expect(read).not.toHaveBeenCalled();
});
