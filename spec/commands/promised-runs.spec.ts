import { describe, expect, it } from 'vitest';
import { AsyncCommand, CompositeCommand, RelayCommand, WeakEvent } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';
import { takeReported, takeWarnings } from '../support/reported.js';
import { watch } from './manual-command.js';

const owner = {};

describe('a composite', () => {
  it.each([
    ['as it is', (save) => save],
    [
      'behind a child that is always willing',
      (save) => ({ canExecute: () => true, execute: save.execute }),
    ],
  ])('runs a child that is off while the composite runs, %s', async (_, wrap) => {
    const saveAll = new CompositeCommand();
    let runs = 0;
    for (let i = 0; i < 2; i++) {
      saveAll.add(
        owner,
        wrap(new AsyncCommand(owner, () => runs++, { canExecute: () => !saveAll.isRunning })),
      );
    }
    const running = watch(() => saveAll.isRunning);
    expect([await saveAll.execute(), runs]).toEqual([{ status: 'completed' }, 2]);
    expect(running).toEqual([false, true, false]);
  });

  it("is running in any other child's body", async () => {
    const saveAll = new CompositeCommand();
    const save = new AsyncCommand(owner, () => saveAll.isRunning);
    saveAll.add(owner, save);
    await saveAll.execute();
    expect(save.result).toBe(true);
  });

  it('warns when one child keeps another from running', async () => {
    const saveAll = new CompositeCommand();
    const first = new AsyncCommand(owner, () => 1, { canExecute: () => !second.isRunning });
    const second = new AsyncCommand(owner, () => 2, { canExecute: () => !first.isRunning });
    saveAll.add(owner, first);
    saveAll.add(owner, second);
    expect([(await saveAll.execute()).status, first.result, second.result]).toEqual([
      'completed',
      1,
      undefined,
    ]);
    expect(takeWarnings()).toEqual([expect.stringContaining('did not run')]);
  });

  it('says nothing of a child that has nothing to save, or that a handler vetoes', async () => {
    const saveAll = new CompositeCommand();
    const clean = new AsyncCommand(owner, () => {}, { canExecute: () => false });
    const vetoed = new AsyncCommand(owner, () => {});
    vetoed.executing.on(owner, ({ cancel }) => cancel());
    saveAll.add(owner, { canExecute: () => true, execute: () => clean.execute() });
    saveAll.add(owner, vetoed);
    expect([await saveAll.execute(), takeWarnings()]).toEqual([{ status: 'skipped' }, []]);
  });
});

it.each([RelayCommand, AsyncCommand])(
  'a vetoed %o never runs from inside an emit cycle',
  (Command) => {
    const event = new WeakEvent();
    const runs = { vetoed: 0, free: 0 };
    const options = Command === AsyncCommand ? { concurrency: 'parallel' } : {};
    const vetoed = new Command(owner, () => runs.vetoed++, options);
    const free = new Command(owner, () => runs.free++, options);
    vetoed.executing.on(owner, ({ cancel }) => cancel());
    event.on(owner, () => {
      event.emit();
      vetoed.execute();
      free.execute();
    });
    event.emit();
    expect(runs).toEqual({ vetoed: 0, free: 100 });
    expect(takeReported()).toMatchObject([{ code: 'emit-cycle' }]);
  },
);

it('holds no parameter of a past run, though the task goes on', async () => {
  await collectGarbage();
  const gc = (await import('node:vm')).runInNewContext('gc');
  const megabytes = async (keep) => {
    const upload = new AsyncCommand(owner, keep);
    gc();
    const before = process.memoryUsage().heapUsed;
    for (let i = 0; i < 30; i++) await upload.execute(new Array(2 ** 17).fill(0.5));
    gc();
    return (process.memoryUsage().heapUsed - before) / 2 ** 20;
  };
  const kept = [];
  expect(await megabytes(() => {})).toBeLessThan(5);
  expect(await megabytes((chunk) => void kept.push(chunk))).toBeGreaterThan(25);
  expect(kept).toHaveLength(30);
});
