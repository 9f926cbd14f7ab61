import {
  autorun,
  computed,
  getObserverTree,
  makeAutoObservable,
  observable,
  runInAction,
} from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { reactive } from 'vue';
import {
  AsyncCommand,
  CompositeCommand,
  RelayCommand,
  release,
  weakAutorun,
  weakComputed,
} from 'weakbind';
import { collectGarbage } from 'weakbind/testing';
import { alive, dropped } from '../lifetime/fixtures.js';
import { takeReported } from '../support/reported.js';

const owner = {};
const relay = (action = () => {}, options?) => new RelayCommand(owner, action, options);
const fail = (error) => () => {
  throw error;
};

function compose(...commands) {
  const all = new CompositeCommand();
  for (const command of commands) all.add(owner, command);
  return all;
}

function slow() {
  const child = { command: undefined, finish: undefined };
  child.command = new AsyncCommand(owner, () => new Promise((resolve) => (child.finish = resolve)));
  return child;
}

function watch(read) {
  const seen = [];
  const value = computed(read);
  autorun(() => seen.push(value.get()));
  return seen;
}

describe('canExecute', () => {
  it('needs children that all can, and follows them as they come, change and go', () => {
    const all = new CompositeCommand();
    const seen = watch(all.canExecute);
    const [tab, ready] = [{}, observable.box(false)];
    const first = all.add(owner, relay());
    all.add(tab, relay(undefined, { canExecute: () => ready.get() }));
    runInAction(() => ready.set(true));
    runInAction(() => ready.set(false));
    release(tab);
    first.dispose();
    expect(seen).toEqual([false, true, false, true, false, true, false]);
  });

  it('follows a child that is collected, while it is observed', async () => {
    const all = compose(relay());
    const addTab = () => {
      const tab = observable({ valid: false });
      all.add(tab, new RelayCommand(tab, () => {}, { canExecute: () => tab.valid }));
      return tab;
    };
    const held = [addTab()];
    const seen = watch(all.canExecute);
    await collectGarbage();
    expect(seen).toEqual([false]);
    held.pop();
    await collectGarbage();
    expect(seen).toEqual([false, true]);
  });

  it('frees a dropped tab whose predicate reads a getter, and keeps one that is held', async () => {
    class Tab {
      text = 'edited';
      weaklyDirty = weakComputed(this, () => this.text !== '');
      constructor(all, read) {
        makeAutoObservable(this, { weaklyDirty: false });
        all.add(this, new RelayCommand(this, () => {}, { canExecute: () => read(this) }));
      }
      get dirty() {
        return this.text !== '';
      }
    }
    const all = new CompositeCommand();
    const seen = watch(all.canExecute);
    const weak = new WeakRef(new Tab(all, (tab) => tab.weaklyDirty.get()));
    const plain = new WeakRef(new Tab(all, (tab) => tab.dirty));
    await collectGarbage();
    expect([weak.deref(), plain.deref(), all.canExecute()]).toEqual([undefined, undefined, false]);

    const kept = new Tab(all, (tab) => tab.dirty);
    await collectGarbage();
    runInAction(() => (kept.text = ''));
    expect(seen).toEqual([false, true, false, true, false]);
  });

  it.each([undefined, 'text', {}])(
    'asks each child once as they come, and again only at its change, for %j',
    (parameter) => {
      const all = new CompositeCommand();
      const seen = watch(() => all.canExecute(parameter));
      const flags = Array.from({ length: 200 }, () => observable.box(true));
      const asked = vi.fn((flag, given) => flag.get() && given === parameter);
      const handles = flags.map((flag) =>
        all.add(owner, { canExecute: (given) => asked(flag, given), execute() {} }),
      );
      expect(asked).toHaveBeenCalledTimes(200);
      runInAction(() => flags[100].set(false));
      handles[100].dispose();
      for (const handle of handles) handle.dispose();
      expect([asked.mock.calls.length, seen]).toEqual([201, [false, true, false, true, false]]);
    },
  );

  it('answers for each parameter apart, inside an action too, and then lets go', () => {
    const limit = observable.box(5);
    const all = compose(compose(relay(undefined, { canExecute: (n) => n < limit.get() })));
    const answers = [1, 9].map((n) => computed(() => all.canExecute(n)));
    const read = () => answers.map((answer) => answer.get());
    const stop = autorun(read);
    expect(read()).toEqual([true, false]);
    runInAction(() => {
      limit.set(10);
      expect(read()).toEqual([true, true]);
    });
    stop();
    expect(getObserverTree(limit).observers).toBeUndefined();
  });

  it('does not hold a parameter, and still tells a reader that made its own', async () => {
    const ready = observable.box(false);
    const all = compose(relay(undefined, { canExecute: () => ready.get() }));
    const seen = watch(() => all.canExecute({}));
    const refs = [weakAutorun, (_, run) => autorun(run)].map((react) =>
      dropped(() => {
        const row = {};
        react(row, () => all.canExecute(row));
        return row;
      }),
    );
    expect(await alive(...refs)).toEqual([false, true]);
    runInAction(() => ready.set(true));
    expect(seen).toEqual([false, true]);
  });

  it('asks afresh at execute, though it is observed', async () => {
    let ready = true;
    const all = compose(relay(undefined, { canExecute: () => ready }));
    watch(all.canExecute);
    ready = false;
    expect(await all.execute()).toEqual({ status: 'skipped' });
  });

  it('reports a child that throws, and counts it as false', () => {
    expect(compose({ canExecute: fail('bad'), execute() {} }).canExecute()).toBe(false);
    expect(takeReported()).toEqual(['bad']);
  });
});

describe('execute', () => {
  it('gives each child the parameter, in order and in one action', async () => {
    const log = observable([]);
    const child = (name) => relay((n) => log.push(name + n), { canExecute: (n) => n > 0 });
    const { execute } = compose(child('a'), compose(child('b')));
    const seen = watch(() => log.join());
    expect(await execute(0)).toEqual({ status: 'skipped' });
    expect(await execute(1)).toEqual({ status: 'completed', value: undefined });
    expect(seen).toEqual(['', 'a1,b1']);
  });

  it('starts all at once, and is running until the last has settled', async () => {
    const [first, second] = [slow(), slow()];
    const all = compose(first.command, second.command);
    const running = watch(() => all.isRunning);
    const outcome = all.execute();
    expect([first.command.isRunning, second.command.isRunning]).toEqual([true, true]);
    expect(await all.execute()).toEqual({ status: 'skipped' });
    first.finish();
    await new Promise((resolve) => setTimeout(resolve));
    expect(running).toEqual([false, true]);
    second.finish();
    await outcome;
    expect(running).toEqual([false, true, false]);
  });

  it('stays running until the last of overlapping calls has settled', async () => {
    const finishers = [];
    const execute = () => new Promise((resolve) => finishers.push(resolve));
    const all = compose({ canExecute: () => true, execute });
    const outcomes = [all.execute(), all.execute()];
    for (const [index, running] of [true, false].entries()) {
      finishers[index]();
      await outcomes[index];
      expect(all.isRunning).toBe(running);
    }
  });

  it('fails with every failure, each reported once, and still runs the rest', async () => {
    const last = vi.fn();
    const all = compose(
      relay(fail('relay')),
      new AsyncCommand(owner, () => Promise.reject('async')),
      { canExecute: () => true, execute: fail('thrown') },
      { canExecute: () => true, execute: () => Promise.reject('rejected') },
      relay(last),
    );
    const errors = ['relay', 'async', 'thrown', 'rejected'];
    expect(await all.execute()).toMatchObject({ status: 'failed', error: { errors } });
    expect(takeReported().sort()).toEqual(errors.sort());
    expect([last.mock.calls.length, all.isRunning]).toEqual([1, false]);
  });

  it('is cancelled when a child is', async () => {
    const child = slow();
    const outcome = compose(relay(), child.command).execute();
    child.command.cancel();
    child.finish();
    expect(await outcome).toEqual({ status: 'cancelled' });
  });

  it('is skipped only when every child is', async () => {
    const vetoed = relay();
    vetoed.executing.on(owner, ({ cancel }) => cancel());
    expect(await compose(vetoed).execute()).toEqual({ status: 'skipped' });
    expect(await compose(vetoed, relay()).execute()).toMatchObject({ status: 'completed' });
  });

  it('leaves out a child that an earlier one removed or added', async () => {
    const [removed, added] = [vi.fn(), vi.fn()];
    const all = compose(relay(() => [subscription.dispose(), all.add(owner, relay(added))]));
    const subscription = all.add(owner, relay(removed));
    await all.execute();
    expect([removed.mock.calls, added.mock.calls]).toEqual([[], []]);
  });

  it('works from inside Vue state', async () => {
    const { all } = reactive({ all: new CompositeCommand() });
    all.add(owner, relay());
    expect([all.isRunning, (await all.execute()).status]).toEqual([false, 'completed']);
  });
});

it('refuses a missing owner, what is not a command, and a child that contains it', () => {
  const all = new CompositeCommand();
  expect(() => all.add(undefined, relay())).toThrow(/owner first/);
  expect(() => all.add(owner, () => {})).toThrow(/RelayCommand/);
  expect(() => all.add(owner, all)).toThrow(/contain this composite/);
  expect(() => all.add(owner, compose(compose(all)))).toThrow(/contain this composite/);
});
