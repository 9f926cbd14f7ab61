import { observable, runInAction } from 'mobx';
import { describe, expect, it } from 'vitest';
import { AsyncCommand, release, weakAutorun } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';
import { takeReported } from '../support/reported.js';
import { manualCommand, watch } from './manual-command.js';

/** Parameters such as `a1` and `a2` have the same key. */
const byLetter = (options = {}, owner = {}) =>
  manualCommand({ per: (text) => text[0], ...options }, owner);

describe('a command with per', () => {
  it('refuses only the key that is running, until its run settles', async () => {
    const { command, runs, started } = byLetter();
    const { canExecute, isRunningFor } = command;
    const state = (text) => watch(() => [canExecute(text), isRunningFor(text)].join());
    const [a, b] = [state('a9'), state('b9')];
    void command.execute('a1');
    expect([a.at(-1), b.at(-1)]).toEqual(['false,true', 'true,false']);
    expect(await command.execute('a2')).toEqual({ status: 'skipped' });
    void command.execute('b1');
    await runs[0].resolve();
    expect([a.at(-1), b.at(-1), command.isRunning]).toEqual(['true,false', 'false,true', true]);
    void command.execute('a3');
    expect(a.at(-1)).toBe('false,true');
    expect(started()).toEqual(['a1', 'b1', 'a3']);
  });

  it.each([
    [{ concurrency: 'drop' }, 'a1 b1', ''],
    [{ concurrency: 'drop', maxConcurrency: 2 }, 'a1 b1 a2 b2', ''],
    [{ concurrency: 'restart' }, 'a1 b1 a2 a3 b2', 'a1 b1 a2'],
    [{ concurrency: 'queue' }, 'a1 b1 a2', ''],
    [{ concurrency: 'queue', maxQueue: 2 }, 'a1 b1 a2', ''],
    [{ concurrency: 'latest' }, 'a1 b1 a3', ''],
    [{ concurrency: 'parallel' }, 'a1 b1 a2 a3 b2', ''],
  ])('applies %o to each key apart', async (options, entered, aborted) => {
    const { command, runs, started } = byLetter(options);
    for (const text of ['a1', 'b1', 'a2', 'a3', 'b2']) void command.execute(text);
    await runs[0].resolve();
    expect(started().join(' ')).toBe(entered);
    const cancelled = runs.filter(({ signal }) => signal.aborted);
    expect(cancelled.map(({ parameter }) => parameter).join(' ')).toBe(aborted);
  });

  it('cancels every key, and stays running for each until its body settles', async () => {
    const owner = {};
    for (const cancel of [(command) => command.cancel(), () => release(owner)]) {
      const { command, runs } = byLetter({ concurrency: 'queue' }, owner);
      const outcomes = ['a1', 'a2', 'b1'].map(command.execute);
      void cancel(command);
      expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, true]);
      expect([command.isCancelling, command.cancelCommand.canExecute()]).toEqual([true, false]);
      await runs[0].resolve();
      expect(['a', 'b'].map(command.isRunningFor)).toEqual([false, true]);
      await runs[1].resolve();
      expect(await Promise.all(outcomes)).toEqual(Array(3).fill({ status: 'cancelled' }));
      expect([command.isRunning, command.isCancelling]).toEqual([false, false]);
    }
  });

  it('shows the result, error and progress of the newest run, whatever its key', async () => {
    const failures = [];
    const { command, runs } = byLetter({ onError: (error) => failures.push(error) });
    ['a', 'b', 'c', 'd'].forEach(command.execute);
    runs[3].report({ done: 4 });
    runs[0].report({ done: 1 });
    expect(command.progress.done).toBe(4);
    await runs[3].reject('d failed');
    await runs[1].reject('b failed');
    expect([command.progress.done, command.error]).toEqual([1, 'd failed']);
    await runs[2].resolve('c');
    await runs[0].resolve('a');
    expect([command.result, command.progress]).toEqual(['c', undefined]);
    expect(failures).toEqual(['d failed', 'b failed']);
  });

  it('lets a settled handler run the same key again', async () => {
    const { command, runs, owner } = byLetter();
    command.settled.on(owner, () => void command.execute('a2'), { once: true });
    const seen = watch(() => command.isRunningFor('a'));
    void command.execute('a1');
    await runs[0].resolve();
    expect([runs.length, seen.at(-1)]).toEqual([2, true]);
    await runs[1].resolve();
    expect(seen.at(-1)).toBe(false);
  });

  it('tells only the readers of its own key when a run ends', async () => {
    const { command, runs } = manualCommand({ per: (id) => id });
    const ids = [...Array(50).keys()];
    const readers = ids.map((id) => watch(() => command.canExecute(id)));
    runInAction(() => ids.forEach(command.execute));
    await Promise.all(runs.map((run) => run.resolve()));
    expect(readers).toEqual(ids.map(() => [true, false, true]));
  });

  it('calls per on the owner, and follows what it reads', () => {
    const owner = observable({ tab: 'a' });
    const per = function (this: typeof owner) {
      return this.tab;
    };
    const { command } = manualCommand({ per }, owner);
    void command.execute(undefined);
    const seen = watch(() => command.isRunningFor(undefined));
    runInAction(() => (owner.tab = 'b'));
    expect(seen).toEqual([true, false]);
  });

  it('reports a per that throws, and skips the call', async () => {
    const { command, runs } = byLetter({ concurrency: 'queue' });
    expect(await command.execute(undefined)).toEqual({ status: 'skipped' });
    expect(takeReported()).toEqual([expect.any(TypeError)]);
    expect([command.isRunningFor(undefined), runs.length]).toEqual([false, 0]);
    expect(takeReported()).toHaveLength(1);
  });

  it('refuses a per that is not a function', () => {
    expect(() => manualCommand({ per: 'id' })).toThrow('options.per must be a function');
  });

  it('holds a key only while it has a call, and never for a reader', async () => {
    const forEver = new Promise(() => {});
    const body = (row: { slow?: boolean }) => row.slow && forEver;
    const command = new AsyncCommand({}, body, { per: (row) => row });
    const use = (row, how) => (how(row), new WeakRef(row));
    const refs = [
      use({}, command.execute),
      use({}, (row) => weakAutorun(row, () => command.isRunningFor(row))),
      use({ slow: true }, command.execute),
    ];
    await collectGarbage();
    expect(refs.map((ref) => !!ref.deref())).toEqual([false, false, true]);
    expect(command.isRunningFor(refs[2].deref())).toBe(true);
  });
});

it('is running for every parameter while a command without per runs', async () => {
  const { command, runs } = manualCommand({ concurrency: 'parallel' });
  const seen = watch(() => command.isRunningFor('b'));
  void command.execute('a');
  await runs[0].resolve();
  expect(seen).toEqual([false, true, false]);
});
