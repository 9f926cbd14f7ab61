// `npm run soak`: a million subscribe-and-drop cycles and 10,000 mounts, with faults thrown all along.
// `--short` does a tenth. It fails unless the heap stays flat and the records return to zero.
import assert from 'node:assert/strict';
import { JSDOM } from 'jsdom';
import { makeObservable, observable, runInAction } from 'mobx';
import { map, Subject } from 'rxjs';
import * as weakbind from 'weakbind';
import { mount } from 'weakbind/dom';
import { weakly } from 'weakbind/rx';
import { collectGarbage } from 'weakbind/testing';
import { must, rules, Validation } from 'weakbind/validation';

const batches = 20;
const scale = process.argv.includes('--short') ? 0.1 : 1;
const cycles = (1_000_000 * scale) / batches;
const mounts = (10_000 * scale) / batches;
/** Compiled code and hash tables grow a little. Sixteen bytes kept for each cycle would be more. */
const allowance = 600_000;

const { document } = new JSDOM().window;
// jsdom remembers the last element that was queried. `collectGarbage` has the global document forget it.
globalThis.document = document;
const event = new weakbind.WeakEvent();
const target = new EventTarget();
const messenger = new weakbind.Messenger();
const topic = weakbind.defineTopic('tick');
const store = observable({ tick: 0 });
const stream = new Subject();

class Fault extends Error {}
const faults = { handler: 0, predicate: 0, rule: 0, 'clean-up': 0 };
weakbind.setErrorHandler((error) => {
  if (error instanceof Fault) return faults[error.message]++;
  console.error(error);
  process.exitCode = 1;
});
function failEvery(period, index, where) {
  if (index % period === 0) throw new Fault(where);
  return true;
}

const ways = [
  (owner, handler) => event.on(owner, handler),
  (owner, handler) => weakbind.listen(owner, target, 'tick', handler),
  (owner, handler, index) =>
    messenger.on(owner, topic, handler, index % 2 ? { channel: store.tick } : {}),
  (owner, handler) => weakbind.weakReaction(owner, () => store.tick, handler),
  (owner, handler) =>
    stream.pipe(weakly(owner, map(handler))).subscribe({ error: () => faults.handler++ }),
];

const editorRules = rules({
  name: [must((_, { model }) => store.tick >= 0 && failEvery(7, model.index, 'rule'), 'Never')],
});

class Editor extends weakbind.ViewModel {
  name = '';
  rows = [1, 2, 3];
  validation = new Validation(this, editorRules);
  save = new weakbind.RelayCommand(this, () => {}, {
    canExecute: () => store.tick >= 0 && failEvery(11, this.index, 'predicate'),
  });
  constructor(index) {
    super();
    this.index = index;
    makeObservable(this, { name: observable, rows: observable });
  }
  get tick() {
    return store.tick;
  }
  onActivate(scope) {
    weakbind.own(scope, () => failEvery(13, this.index, 'clean-up'));
  }
}

const template = document.createElement('form');
template.dataset.bind = 'validate: validation; command: save';
template.innerHTML = `<input data-bind="value: name"><p data-bind="error: name"></p><button></button>
  <template data-bind="each: rows"><b data-bind="text: $parent.tick"></b></template>`;

function fire() {
  event.emit();
  target.dispatchEvent(new Event('tick'));
  messenger.send(topic);
  messenger.send(topic, undefined, { channel: store.tick });
  runInAction(() => store.tick++);
  stream.next();
}

/** Subscribes and mounts, checks that all of it works, and drops it with no clean-up call. */
function runBatch() {
  const owners = Array.from({ length: cycles }, (_, index) => {
    const owner = { calls: 0 };
    ways[index % ways.length](
      owner,
      () => (owner.calls++, failEvery(101, index, 'handler')),
      index,
    );
    return owner;
  });
  for (let index = 0; index < mounts; index++) {
    mount(document.body.appendChild(template.cloneNode(true)), new Editor(index));
  }
  fire();
  assert(owners.every((owner) => owner.calls === 1));
  assert.equal(document.body.lastChild.textContent.trim(), `${store.tick}`.repeat(3));
  document.body.replaceChildren();
  // Some batches put their views to sleep first.
  if (store.tick % 3) fire();
  return owners;
}

async function heap() {
  await collectGarbage();
  return process.memoryUsage().heapUsed;
}

const heaps = [];
for (let batch = 0; batch < batches; batch++) {
  runBatch();
  heaps.push(await heap());
  assert.deepEqual(weakbind.diagnostics(), { owners: 0, subscriptions: 0 });
  assert.deepEqual([event.size, stream.observed], [0, false]);
}
// The first half warms up the compiler.
const growth = heaps.at(-1) - heaps[batches / 2 - 1];

// The control: one batch that is kept must show in both measures.
const kept = runBatch();
const keptGrowth = (await heap()) - heaps.at(-1);
assert(
  weakbind.diagnostics().owners > kept.length * 0.99,
  'Only a stream that failed may have left.',
);

console.log(
  `${cycles * batches} cycles, ${mounts * batches} mounts, faults: ${JSON.stringify(faults)}`,
);
console.log(
  `Heap after each batch, MB: ${heaps.map((bytes) => (bytes / 1e6).toFixed(1)).join(' ')}`,
);
console.log(
  `Growth over the second half: ${growth} bytes. One batch kept on purpose: ${keptGrowth} bytes.`,
);
assert(Object.values(faults).every(Boolean), 'Each kind of fault must have been thrown.');
assert(keptGrowth > allowance, 'The control did not show.');
assert(growth < allowance, 'The heap is not flat.');
