import { autorun } from 'mobx';
import { BehaviorSubject, EMPTY, NEVER, Observable, of, Subject, tap, throwError } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { AsyncCommand, release } from 'weakbind';
import { weakly } from 'weakbind/rx';
import { takeReported } from '../support/reported.js';

const owner = {};

it('updates result with each value, and completes with the last', async () => {
  const source = new Subject();
  const command = new AsyncCommand(owner, () => source);
  const results = [];
  autorun(() => results.push(command.result));
  const outcome = command.execute();
  source.next(1);
  source.next(2);
  expect([results, command.isRunning]).toEqual([[undefined, 1, 2], true]);
  source.complete();
  expect(await outcome).toEqual({ status: 'completed', value: 2 });
  expect([results, command.isRunning]).toEqual([[undefined, 1, 2], false]);
});

it('takes a stream that ends at once, and keeps result when one has no value', async () => {
  const command = new AsyncCommand(owner, (source) => source);
  expect(await command.execute(of(1, 2))).toEqual({ status: 'completed', value: 2 });
  expect(await command.execute(EMPTY)).toEqual({ status: 'completed', value: undefined });
  expect(command.result).toBe(2);
});

it('fails with the error of the stream, reported once', async () => {
  const command = new AsyncCommand(owner, () => throwError(() => 'bad'));
  expect(await command.execute()).toEqual({ status: 'failed', error: 'bad' });
  expect([command.error, takeReported()]).toEqual(['bad', ['bad']]);
});

it.each([
  ['cancel', (command) => command.cancel()],
  ['release', () => release(owner)],
])('unsubscribes at %s, and keeps the value so far', async (_, stop) => {
  const source = new BehaviorSubject(1);
  const command = new AsyncCommand(owner, () => source);
  const outcome = command.execute();
  stop(command);
  expect(source.observed).toBe(false);
  expect(await outcome).toEqual({ status: 'cancelled' });
  expect([command.result, command.isRunning]).toEqual([1, false]);
});

it('counts a release as a cancel when the body is made weak', async () => {
  const command = new AsyncCommand(owner, () => NEVER.pipe(weakly(owner)));
  const outcome = command.execute();
  release(owner);
  expect(await outcome).toEqual({ status: 'cancelled' });
});

it('unsubscribes the superseded stream at a restart', async () => {
  const [first, second] = [new BehaviorSubject('first'), new BehaviorSubject('second')];
  const command = new AsyncCommand(owner, (source) => source, { concurrency: 'restart' });
  const outcomes = [command.execute(first), command.execute(second)];
  expect(first.observed).toBe(false);
  second.complete();
  expect(await Promise.all(outcomes)).toMatchObject([{ status: 'cancelled' }, { value: 'second' }]);
  expect(command.result).toBe('second');
});

it('unsubscribes at a timeout', async () => {
  const source = new Subject();
  const command = new AsyncCommand(owner, () => source, { timeout: 5, onError() {} });
  expect(await command.execute()).toMatchObject({ error: { name: 'TimeoutError' } });
  expect(source.observed).toBe(false);
});

it('never subscribes to the stream of a run that its body has cancelled', async () => {
  const subscribe = vi.fn();
  const command = new AsyncCommand(owner, () => {
    command.cancel();
    return new Observable(subscribe);
  });
  expect(await command.execute()).toEqual({ status: 'cancelled' });
  expect(subscribe).not.toHaveBeenCalled();
});

it('unsubscribes a stream that is cancelled during its first value', async () => {
  const source = new BehaviorSubject(1);
  const command = new AsyncCommand(owner, () => source.pipe(tap(() => command.cancel())));
  expect(await command.execute()).toEqual({ status: 'cancelled' });
  expect([source.observed, command.result]).toEqual([false, undefined]);
});

it('reports a teardown that throws, and still ends the run', async () => {
  const faulty = new Observable(() => () => {
    throw new Error('teardown');
  });
  const command = new AsyncCommand(owner, () => faulty);
  command.execute();
  await command.cancel();
  expect([command.isRunning, takeReported().length]).toEqual([false, 1]);
});
