import { makeAutoObservable, observable, runInAction } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { AsyncCommand, diagnostics, listen, release, ViewModel } from 'weakbind';
import { alive, baseline, dropped, expectRefusal, flush } from '../lifetime/fixtures.js';
import { takeReported } from '../support/reported.js';
import { manualCommand, watch } from './manual-command.js';

const cancelled = { status: 'cancelled' };

describe('state', () => {
  it('has canExecute go true, false, true through a success, a failure and a cancel', async () => {
    const { command, runs } = manualCommand({ onError() {} });
    const seen = watch(command.canExecute);
    command.execute();
    await runs[0].resolve();
    command.execute();
    await runs[1].reject('failed');
    command.execute();
    command.cancel();
    await runs[2].resolve();
    expect(seen).toEqual([true, false, true, false, true, false, true]);
  });

  it('is running before the body starts, so a body that calls its command is entered once', async () => {
    const seen = [];
    const command = new AsyncCommand({}, async () => {
      seen.push(command.isRunning, await command.execute());
    });
    await command.execute();
    expect(seen).toEqual([true, { status: 'skipped' }]);
  });

  it('reports a rejection once, and leaves a button that runs it usable', async () => {
    const { command, runs, owner } = manualCommand();
    const button = Object.assign(new EventTarget(), { disabled: false });
    listen(owner, button, 'click', command.execute);
    watch(() => (button.disabled = !command.canExecute()));
    button.dispatchEvent(new Event('click'));
    expect(button.disabled).toBe(true);
    await runs[0].reject('failed');
    expect(takeReported()).toEqual(['failed']);
    button.dispatchEvent(new Event('click'));
    expect(runs).toHaveLength(2);
  });

  it('clears `error` at each start and keeps `result`, changing them with isRunning', async () => {
    const { command, runs } = manualCommand({ onError() {} });
    const seen = watch(() => [command.isRunning, command.result, command.error].join());
    command.execute();
    await runs[0].resolve('a');
    command.execute();
    await runs[1].reject('x');
    command.execute();
    expect(seen).toEqual(['false,,', 'true,,', 'false,a,', 'true,a,', 'false,a,x', 'true,a,']);
  });

  it('keeps a result as it is, without making it observable', async () => {
    const rows = [{ id: 1 }];
    const command = new AsyncCommand({}, () => ({ then: (resolve) => resolve(rows) }));
    await command.execute();
    expect(command.result).toBe(rows);
  });

  it('keeps no record of a finished run', async () => {
    const before = await baseline();
    const { command, runs } = manualCommand();
    command.execute();
    expect(diagnostics().subscriptions).toBe(before.subscriptions + 1);
    await runs[0].resolve();
    expect(diagnostics()).toEqual(before);
  });
});

describe('cancel', () => {
  it('stays running until a slow clean-up ends, and gives the next run a fresh signal', async () => {
    vi.useFakeTimers();
    const signals = [];
    const command = new AsyncCommand({}, (_, { signal }) => {
      signals.push(signal);
      return new Promise((resolve) => (signal.onabort = () => setTimeout(resolve, 50)));
    });
    const { cancel } = command;
    const outcome = command.execute();
    const done = vi.fn();
    cancel().then(done);
    const state = () => [command.isRunning, command.isCancelling, done.mock.calls.length];
    await vi.advanceTimersByTimeAsync(49);
    expect(state()).toEqual([true, true, 0]);
    await vi.advanceTimersByTimeAsync(1);
    expect(state()).toEqual([false, false, 1]);
    expect(await outcome).toEqual(cancelled);
    command.execute();
    expect(signals.map((signal) => signal.aborted)).toEqual([true, false]);
  });

  it.each(['resolve', 'reject'])('gives `cancelled` when the body goes on to %s', async (end) => {
    const { command, runs } = manualCommand();
    const outcome = command.execute();
    command.cancel();
    await runs[0][end]('late');
    expect([await outcome, command.result, command.error]).toEqual([
      cancelled,
      undefined,
      undefined,
    ]);
  });

  it('leaves a signal that does not hold the owner', async () => {
    const signals = [];
    const create = () => {
      const owner = {};
      const command = new AsyncCommand(owner, (_, { signal }) => signals.push(signal));
      command.execute();
      command.cancel();
      return owner;
    };
    const kept = create();
    expect(await alive(dropped(create), new WeakRef(kept))).toEqual([false, true]);
    expect(signals[1].reason.name).toBe('AbortError');
    release(kept);
  });

  it('resolves at once when idle', async () => {
    await expect(manualCommand().command.cancel()).resolves.toBeUndefined();
  });

  it('is offered as a command while there is something to cancel', async () => {
    const { command, runs } = manualCommand();
    const seen = watch(command.cancelCommand.canExecute);
    command.execute();
    command.cancelCommand.execute();
    expect(runs[0].signal.aborted).toBe(true);
    await runs[0].resolve();
    expect(seen).toEqual([false, true, false]);
  });

  it.each([
    ['release', release],
    ['dispose', (owner) => owner.dispose()],
  ])('happens to every run and waiting call at %s of the owner', async (_, end) => {
    const options = { concurrency: 'queue', maxConcurrency: 2 };
    const { command, runs, owner } = manualCommand(options, new ViewModel());
    const outcomes = [1, 2, 3].map(command.execute);
    end(owner);
    expect(runs.map((run) => run.signal.aborted)).toEqual([true, true]);
    runs.forEach((run) => run.resolve());
    expect(await Promise.all(outcomes)).toEqual([cancelled, cancelled, cancelled]);
    expect(runs).toHaveLength(2);
  });

  it('happens at each release, not only the first', async () => {
    const { command, runs, owner } = manualCommand();
    for (const round of [0, 1]) {
      command.execute();
      release(owner);
      expect(runs[round].signal.aborted).toBe(true);
      await runs[round].resolve();
    }
  });
});

describe('timeout', () => {
  it('aborts and fails a run that never settles, and starts the next call', async () => {
    vi.useFakeTimers();
    const { command, runs } = manualCommand({ timeout: 100, concurrency: 'queue' });
    const [first] = [1, 2].map(command.execute);
    vi.advanceTimersByTime(100);
    const { status, error } = await first;
    expect([status, error.name, runs[0].signal.reason]).toEqual(['failed', 'TimeoutError', error]);
    expect(takeReported()).toEqual([error]);

    // The time spent waiting does not count.
    vi.advanceTimersByTime(99);
    expect(command.isRunning).toBe(true);
    vi.advanceTimersByTime(1);
    expect([command.isRunning, command.error]).toEqual([false, takeReported()[0]]);
    vi.useRealTimers();
    await runs[0].reject('late');
    await runs[1].resolve('late');
    expect(command.result).toBeUndefined();
  });

  it('ends a cancelled run that never settles, as cancelled', async () => {
    vi.useFakeTimers();
    const { command } = manualCommand({ timeout: 100 });
    const outcome = command.execute();
    command.cancel();
    vi.advanceTimersByTime(100);
    expect([await outcome, command.isRunning]).toEqual([cancelled, false]);
  });

  it('leaves no timer after a run that ends in time', async () => {
    vi.useFakeTimers();
    const outcome = new AsyncCommand({}, () => 1, { timeout: 100 }).execute();
    expect(vi.getTimerCount()).toBe(1);
    await outcome;
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe('the context', () => {
  it.each([
    [{ done: 1, total: 4, message: 'Sending' }, { fraction: 0.25 }],
    [{ done: 5, total: 4 }, { fraction: 1 }],
    [{ done: -1, total: 4 }, { fraction: 0 }],
    [{ done: 0, total: 0 }, {}],
    [{ done: 7 }, {}],
  ])('shows the report %o until the run ends', async (report, added) => {
    const { command, runs } = manualCommand();
    const seen = watch(() => command.progress);
    command.execute();
    runs[0].report(report);
    await runs[0].resolve();
    expect(seen).toStrictEqual([undefined, { ...report, ...added }, undefined]);
  });

  it('ignores the report of a finished run while another is under way', async () => {
    const { command, runs } = manualCommand();
    command.execute();
    await runs[0].resolve();
    command.execute();
    runs[0].report({ done: 9 });
    expect(command.progress).toBeUndefined();
  });

  it('updates in an action, unless the run is cancelled or over', async () => {
    const { command, runs } = manualCommand();
    const log = observable([]);
    command.execute();
    runs[0].update(() => log.push('live'));
    await runs[0].resolve();
    runs[0].update(() => log.push('over'));
    command.execute();
    command.cancel();
    runs[1].update(() => log.push('cancelled'));
    expect([...log]).toEqual(['live']);
  });

  it('refuses a bad report or update', () => {
    const { command, runs } = manualCommand();
    command.execute();
    for (const progress of [undefined, 0.5, { fraction: 0.5 }]) {
      expectRefusal(() => runs[0].report(progress), 'invalid-argument', 'progress');
    }
    expectRefusal(() => runs[0].update({ name: 'Ada' }), 'invalid-handler', 'change');
  });
});

it('works in a class under makeAutoObservable, which is then freed with no clean-up', async () => {
  const window = new EventTarget();
  class Upload {
    name = '';
    save = new AsyncCommand(
      this,
      (_, { signal }) => new Promise((resolve) => signal.addEventListener('abort', resolve)),
      { canExecute: () => this.name !== '' },
    );

    constructor() {
      makeAutoObservable(this);
      listen(this, window, 'offline', () => this.save.cancel());
    }
  }
  const upload = new Upload();
  expect(upload.save.canExecute()).toBe(false);
  runInAction(() => (upload.name = 'report.pdf'));
  const outcome = upload.save.execute();

  expect(await alive(dropped(() => new Upload()))).toEqual([false]);
  window.dispatchEvent(new Event('offline'));
  await flush();
  expect([await outcome, upload.save.isRunning]).toEqual([cancelled, false]);
});
