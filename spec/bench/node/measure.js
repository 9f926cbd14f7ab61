// One measurement in a process of its own: `measure.js <work> <contender> <count>` prints it as JSON.
import assert from 'node:assert/strict';
import { setImmediate as nextTask } from 'node:timers/promises';
import { median } from '../statistics.js';
import { emitters } from './emitters.js';
import { modelWorks } from './models.js';

function createOwners(count) {
  return Array.from({ length: count }, () => {
    const owner = { sum: 0, handler: (value) => void (owner.sum += value) };
    return owner;
  });
}

async function subscribed(name, count) {
  const emitter = await emitters[name]();
  const owners = createOwners(count);
  for (const owner of owners) emitter.on(owner, owner.handler);
  return { ...emitter, check: (sum) => assert(owners.every((owner) => owner.sum === sum)) };
}

/** The median nanoseconds of `run`, each time in a new task, after as many runs to warm up. */
async function time(rounds, run) {
  const times = [];
  for (let round = 0; round < rounds * 2; round++) {
    await nextTask();
    const start = process.hrtime.bigint();
    await run();
    times.push(Number(process.hrtime.bigint() - start));
  }
  return median(times.slice(rounds));
}

/**
 * The nanoseconds of `run` as the only work of a task, with the microtasks that it queues. Tasks are
 * summed in batches, so that a cost which comes every few tasks counts. An empty task follows each,
 * and its time, which is the clock's own, is taken off.
 */
async function timeEachTask(tasks, run) {
  const batchSize = 40;
  const idle = () => {};
  const inNewTask = async (work) => {
    await nextTask();
    const start = process.hrtime.bigint();
    await work();
    return Number(process.hrtime.bigint() - start);
  };
  const batches = [];
  while (batches.length < tasks / batchSize) {
    let sum = 0;
    for (let i = 0; i < batchSize; i++) sum += (await inNewTask(run)) - (await inNewTask(idle));
    batches.push(sum / batchSize);
  }
  return median(batches.slice(batches.length / 2));
}

/** More for few handlers, whose code takes more tasks to warm up. */
const tasksFor = (count) => (count < 1000 ? 8000 : 4000);

function repeat(emit, times) {
  for (let i = 0; i < times; i++) emit(1);
}

const works = {
  ...modelWorks,

  async burst(name, count) {
    const { emit, check } = await subscribed(name, count);
    const emits = 200_000 / count;
    const ns = await time(20, () => repeat(emit, emits));
    check(40 * emits);
    return { ns: ns / emits };
  },

  async single(name, count) {
    const { emit, check } = await subscribed(name, count);
    const ns = await timeEachTask(tasksFor(count), () => emit(1));
    check(tasksFor(count));
    return { ns };
  },

  async churn(name, count) {
    const { on, off, emit, check } = await subscribed(name, count);
    const [visitor] = createOwners(1);
    const ns = await timeEachTask(tasksFor(count), () => {
      off(visitor, visitor.handler, on(visitor, visitor.handler));
      emit(1);
    });
    check(tasksFor(count));
    assert.equal(visitor.sum, 0);
    return { ns };
  },

  async leave(name, count) {
    const { on, off, emit } = await emitters[name]();
    const owners = createOwners(count);
    const handles = new Array(count).fill(null);
    const heap = async () => {
      await nextTask();
      globalThis.gc();
      return process.memoryUsage().heapUsed;
    };
    const before = await heap();

    let start = performance.now();
    owners.forEach((owner, at) => (handles[at] = on(owner, owner.handler)));
    let ms = performance.now() - start;
    const bytes = ((await heap()) - before) / count;
    emit(1);
    start = performance.now();
    owners.forEach((owner, at) => off(owner, owner.handler, handles[at]));
    ms += performance.now() - start;

    emit(1);
    assert(owners.every((owner) => owner.sum === 1));
    return { ms, bytes };
  },

  /** A send to one listener, while `count` other types and `count` other channels have one too. */
  async send(_name, count) {
    const { defineTopic, Messenger } = await import('weakbind/events');
    const messenger = new Messenger();
    const [owner, other] = createOwners(2);
    const topic = defineTopic('tick');
    messenger.on(owner, topic, owner.handler);
    const others = Array.from({ length: count }, (_, at) =>
      at % 2 ? class {} : defineTopic(`t${at}`),
    );
    others.forEach((type, channel) => {
      messenger.on(other, type, other.handler);
      messenger.on(other, topic, other.handler, { channel });
    });
    const send = (value) => messenger.send(topic, value);
    const ns = await time(20, () => repeat(send, 50_000));
    assert.deepEqual([owner.sum, other.sum, others.length], [40 * 50_000, 0, count]);
    return { ns: ns / 50_000 };
  },
};

const [work, name, count] = process.argv.slice(2);
console.log(JSON.stringify(await works[work](name, Number(count))));
