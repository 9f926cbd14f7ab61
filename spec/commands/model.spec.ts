// The model keeps only the history of calls, and derives all state from it afresh.
import fc from 'fast-check';
import { observable, runInAction } from 'mobx';
import { expect, it } from 'vitest';
import { release } from 'weakbind';
import { flush } from '../lifetime/fixtures.js';
import { runs } from '../support/runs.js';
import { manualCommand } from './manual-command.js';

class Model {
  calls = [];
  allowed = true;
  error;
  failures = [];

  constructor({ concurrency, maxConcurrency = 1, maxQueue }) {
    this.mode = concurrency;
    this.slots = concurrency === 'parallel' ? Infinity : maxConcurrency;
    this.maxQueue = maxQueue;
  }

  get waiting() {
    return this.calls.filter((call) => !call.started && !call.status);
  }
  get running() {
    return this.calls.filter((call) => call.started && !call.status);
  }
  get seated() {
    return this.running.filter((call) => !call.superseded);
  }
  get full() {
    return this.seated.length >= this.slots;
  }
  get canExecute() {
    return this.allowed && !(this.mode === 'drop' && this.full);
  }

  execute() {
    const call = { id: this.calls.length };
    if (!this.canExecute) call.status = 'skipped';
    else if (!this.full) this.start(call);
    else if (this.mode === 'restart') {
      Object.assign(this.seated[0], { superseded: true, aborted: true });
      this.start(call);
    } else if (this.mode === 'latest') this.waiting.forEach((old) => (old.status = 'cancelled'));
    else if (this.waiting.length >= this.maxQueue) {
      call.status = 'failed';
      this.failures.push((this.error = 'queue-full'));
    }
    this.calls.push(call);
  }

  start(call) {
    call.started = true;
    this.error = undefined;
  }

  cancel() {
    this.waiting.forEach((call) => (call.status = 'cancelled'));
    this.running.forEach((call) => (call.aborted = true));
  }

  report(call, done) {
    if (!call.status && !call.aborted) call.done = done;
  }

  settle(call, succeeds) {
    call.status = call.aborted ? 'cancelled' : succeeds ? 'completed' : 'failed';
    if (call.status === 'failed') {
      this.failures.push(call.id);
      if (call === this.calls.findLast(({ started }) => started)) this.error = call.id;
    }
    for (const next of this.waiting) {
      if (this.full) break;
      if (this.allowed) this.start(next);
      else next.status = 'skipped';
    }
  }

  get state() {
    const { calls, seated } = this;
    return {
      statuses: calls.map((call) => call.status),
      bodies: calls.filter((call) => call.started).map((call) => [call.id, !!call.aborted]),
      settled: calls.filter(({ status }) => status && status !== 'skipped').map(({ id }) => id),
      failures: this.failures,
      canExecute: this.canExecute,
      canCancel: [...seated, ...this.waiting].some((call) => !call.aborted),
      isRunning: this.running.length > 0,
      isCancelling: seated.some((call) => call.aborted),
      progress: seated.findLast((call) => call.done !== undefined)?.done,
      result: calls.findLast((call) => call.status === 'completed')?.id,
      error: this.error,
    };
  }
}

const step = fc.record({
  do: fc.constantFrom(
    ...['execute', 'execute', 'execute', 'execute', 'execute', 'resolve', 'resolve', 'reject'],
    ...['report', 'report', 'cancel', 'release', 'toggle'],
  ),
  pick: fc.nat(99),
});

async function check(options, steps) {
  const model = new Model(options);
  const allowed = observable.box(true);
  const [statuses, settled, failures] = [[], [], []];
  const nameOf = (error) => error?.code ?? error;
  const { command, owner, runs } = manualCommand({
    ...options,
    canExecute: () => allowed.get(),
    onError: (error) => failures.push(nameOf(error)),
  });
  command.settled.on(settled, ({ parameter }) => settled.push(parameter));

  for (const { do: action, pick } of steps) {
    if (action === 'execute') {
      const id = statuses.push(undefined) - 1;
      command.execute(id).then(({ status }) => (statuses[id] = status));
      model.execute();
    } else if (action === 'cancel' || action === 'release') {
      if (action === 'cancel') command.cancel();
      else release(owner);
      model.cancel();
    } else if (action === 'toggle') {
      model.allowed = !model.allowed || pick > 50;
      runInAction(() => allowed.set(model.allowed));
    } else if (action === 'report') {
      const run = runs.at(-1 - (pick % Math.min(4, runs.length)));
      if (!run) continue;
      run.report({ done: pick });
      model.report(model.calls[run.parameter], pick);
    } else {
      const call = model.running[pick % model.running.length];
      if (!call) continue;
      runs.find((run) => run.parameter === call.id)[action](call.id);
      model.settle(call, action === 'resolve');
    }
    await flush();

    expect({
      statuses,
      bodies: runs.map((run) => [run.parameter, run.signal.aborted]),
      settled: settled.toSorted((a, b) => a - b),
      failures,
      canExecute: command.canExecute(),
      canCancel: command.cancelCommand.canExecute(),
      isRunning: command.isRunning,
      isCancelling: command.isCancelling,
      progress: command.progress?.done,
      result: command.result,
      error: nameOf(command.error),
    }).toEqual(model.state);
  }
}

const maxConcurrency = fc.constantFrom(undefined, 1, 2, 3);

it.each([
  ['drop', { maxConcurrency }],
  ['restart', { maxConcurrency }],
  ['queue', { maxConcurrency, maxQueue: fc.constantFrom(undefined, 0, 2) }],
  ['latest', { maxConcurrency }],
  ['parallel', {}],
])("'%s' agrees with the model under random calls, cancels and endings", async (mode, limits) => {
  const options = fc.record({ concurrency: fc.constant(mode), ...limits });
  const steps = fc.array(step, { maxLength: 50, size: 'max' });
  await fc.assert(fc.asyncProperty(options, steps, check), {
    seed: 20_240_611,
    numRuns: runs(200),
  });
});
