// Calls that the types allow, and that used to fail later in silence.
import { debounceTime, map, of, pipe, Subject } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  AsyncCommand,
  defineTopic,
  diagnostics,
  listen,
  Messenger,
  own,
  RelayCommand,
  release,
  subscribeWeakly,
  ViewModel,
  WeakEvent,
} from 'weakbind';
import { weakly } from 'weakbind/rx';
import { takeReported, takeWarnings } from '../support/reported.js';
import { alive, droppedOwner, flush } from './fixtures.js';

class Grid {}
class Saved {}
const topic = defineTopic<number>('topic');
const f = () => {};
const { signal } = new AbortController();

it.each([
  ['its owner', () => weakly(map(f)), () => weakly({}, map(f))],
  [
    'its owner',
    () => weakly(pipe(map(f), debounceTime(1))),
    () =>
      weakly(
        class {
          constructor(_one) {}
        },
      ),
  ],
  ['its owner', () => new WeakEvent().off(() => {}), () => new WeakEvent().off({}, f)],
  ['its owner', () => new Messenger().off(Saved), () => new Messenger().off({}, Saved)],
  [
    'A Grid',
    () => new Messenger().on({}, topic, f, new Grid()),
    () => new Messenger().on({}, topic, f, { channel: new Grid() }),
  ],
  [
    'A Grid',
    () => new Messenger().send(new Saved(), new Grid()),
    () => new Messenger().send(topic, new Grid(), {}),
  ],
  [
    'A AbortSignal',
    () => new WeakEvent().on({}, f, signal),
    () => new WeakEvent().on({}, f, new AbortController()),
  ],
  [
    '"onc"',
    () => listen({}, new EventTarget(), 'x', f, { onc: true }),
    () => listen({}, new EventTarget(), 'x', f, { passive: true, mine: 1 }),
  ],
  [
    '"canExcute"',
    () => new RelayCommand({}, f, { canExcute: f }),
    () => new RelayCommand({}, f, {}),
  ],
  [
    '"mode"',
    () => new AsyncCommand({}, f, { mode: 'queue' }),
    () => new AsyncCommand({}, f, { timeout: 5 }),
  ],
  ['dispose()', () => release(new WeakEvent().on({}, f)), () => release({})],
])('warns once, of %s, and not of the right call: %s', (words, slip, right) => {
  right();
  expect(takeWarnings()).toEqual([]);
  slip();
  expect(takeWarnings()).toEqual([expect.stringContaining(words.replace(/^A /, ''))]);
});

describe.each([
  ['subscribeWeakly', (owner, promise) => subscribeWeakly(owner, () => promise, f)],
  ['own', own],
])('a clean-up that %s gets as a promise', (_, start) => {
  it.each(['before', 'after'])('runs once if it comes %s the release', async (when) => {
    const owner = {};
    let calls = 0;
    start(
      owner,
      Promise.resolve(() => calls++),
    );
    if (when === 'before') await flush();
    expect(calls).toBe(0);
    release(owner);
    if (when === 'after') await flush();
    release(owner);
    expect(calls).toBe(1);
  });

  it('has its rejection reported', async () => {
    const owner = {};
    start(owner, Promise.reject('No socket'));
    await flush();
    expect(takeReported()).toEqual(['No socket']);
    release(owner);
  });

  it('holds no owner while it is awaited, and runs for one that was collected', async () => {
    let resolve;
    const promise = new Promise((settle) => (resolve = settle));
    const control = {};
    const log = [];
    const ref = droppedOwner((owner) => own(owner, promise));
    start(
      control,
      promise.then(() => () => log.push('control')),
    );
    expect(await alive(ref, new WeakRef(control))).toEqual([false, true]);
    resolve(() => log.push('dropped'));
    await flush();
    expect(log).toEqual(['dropped']);
    release(control);
  });
});

it('reports the rejection of any other set-up function', async () => {
  const owner = {};
  new WeakEvent({ onFirst: () => Promise.reject('onFirst') }).on(owner, f);
  await new AsyncCommand(owner, (_, { update }) =>
    update(() => Promise.reject('update')),
  ).execute();
  expect(takeReported()).toEqual(['onFirst', 'update']);
});

it.each([Object, ViewModel])(
  'release ends a chain of 10,000 of %o, each of which owns the next',
  (Class) => {
    const chain = Array.from({ length: 10_000 }, () => new Class());
    let ended = 0;
    for (const [at, link] of chain.entries()) {
      own(link, () => ended++);
      if (at) own(chain[at - 1], link);
    }
    release(chain[0]);
    expect(ended).toBe(10_000);
  },
);

it('keeps nothing for a stream that has finished', () => {
  const owner = {};
  const [ending, open] = [new Subject(), new Subject()];
  const before = diagnostics().subscriptions;
  const seen = [];
  const handles = [of(1), ending, open].map((stream) =>
    subscribeWeakly(owner, stream, (value) => seen.push(value)),
  );
  ending.complete();
  expect([seen, handles.map(({ closed }) => closed)]).toEqual([[1], [true, true, false]]);
  expect(diagnostics().subscriptions).toBe(before + 1);
  release(owner);
});

it("off finds a handler among its owner's, as they come and go", () => {
  const [event, owner, log] = [new WeakEvent(), {}, []];
  const [a, b, c] = [...'abc'].map((name) => () => log.push(name));
  for (const handler of [a, b, a]) event.on(owner, handler);
  event.off(owner, b);
  for (const handler of [c, a, b]) event.on(owner, handler);
  event.off(owner, a);
  event.emit();
  expect(log).toEqual(['c', 'b']);
});
