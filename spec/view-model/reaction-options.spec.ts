// Each case runs with MobX's own function too, which must give the same.
import { action, autorun, getObserverTree, observable, reaction, runInAction } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { makeViewModel, weakAutorun, weakReaction } from 'weakbind';
import { alive, droppedOwner, flush, throwing } from '../lifetime/fixtures.js';
import { takeReported, takeWarnings } from '../support/reported.js';

const owner = {};
const weak = {
  autorun: (...args) => weakAutorun(owner, ...args),
  reaction: (...args) => weakReaction(owner, ...args),
};

function counter() {
  const box = observable.box(0);
  return { box, get: () => box.get(), set: (value) => runInAction(() => box.set(value)) };
}

describe.each([
  ['MobX', { autorun, reaction }],
  ['weakbind', weak],
])('%s', (_, { autorun, reaction }) => {
  it('delays each run, and joins the changes meanwhile', () => {
    vi.useFakeTimers();
    const [count, log] = [counter(), []];
    autorun(() => log.push(`run ${count.get()}`), { delay: 100 });
    reaction(count.get, (now, old) => log.push(`${old} to ${now}`), {
      delay: 100,
      fireImmediately: true,
    });
    expect(log.splice(0)).toEqual(['undefined to 0']);
    for (const values of [[1, 2], [3, 2], [4]]) {
      values.forEach(count.set);
      vi.advanceTimersByTime(99);
      log.push('wait');
      vi.advanceTimersByTime(1);
    }
    expect(log.filter((it) => !it.startsWith('run')).join()).toBe('wait,0 to 2,wait,wait,2 to 4');
    expect(log.filter((it) => it.startsWith('run')).join()).toBe('run 2,run 2,run 4');
  });

  it('leaves the time to a scheduler, and skips a run that was waiting at its end', () => {
    const [count, log, queue, controller] = [counter(), [], [], new AbortController()];
    const options = { scheduler: (run) => queue.push(run), signal: controller.signal };
    const drain = () => queue.splice(0).forEach((run) => run());
    autorun(() => log.push(`run ${count.get()}`), options);
    reaction(count.get, (now) => log.push(`now ${now}`), options);
    [1, 2].forEach(count.set);
    expect([log, queue.length]).toEqual([[], 2]);
    drain();
    count.set(3);
    controller.abort();
    drain();
    expect(log).toEqual(['run 2', 'now 2']);
  });

  it('gives each failure to onError, and goes on', () => {
    const [count, errors] = [counter(), []];
    const options = { onError: (error) => errors.push(error) };
    autorun(() => count.get() === 1 && throwing('run')(), options);
    reaction(
      () => count.get() === 2 && throwing('read')(),
      () => {},
      options,
    );
    reaction(count.get, (now) => now === 3 && throwing('handler')(), options);
    [1, 2, 3, 1].forEach(count.set);
    expect(errors).toEqual(['run', 'read', 'handler', 'run']);
  });

  it('can be ended by its handler', () => {
    const [count, log] = [counter(), []];
    const model = makeViewModel({
      onChange(now, _, self) {
        log.push(`method ${now}`);
        self.dispose();
      },
    });
    reaction(count.get, (now, _, self) => (log.push(`now ${now}`), self.dispose()));
    reaction(count.get, model.onChange);
    [1, 2, 3].forEach(count.set);
    expect(log.sort()).toEqual(['method 1', 'now 1']);
    expect(getObserverTree(count.box).observers).toBeUndefined();
  });

  it('shows its name, and warns under requiresObservable', () => {
    const count = counter();
    autorun(count.get, { name: 'title' });
    expect(getObserverTree(count.box).observers).toMatchObject([{ name: 'title' }]);
    autorun(() => {}, { name: 'idle', requiresObservable: true });
    expect(takeWarnings()).toEqual([expect.stringContaining("'idle'")]);
  });
});

it("gives onError a rejection, and the failure of a last run, and reports onError's own", async () => {
  const [count, onError] = [counter(), vi.fn()];
  weak.autorun(() => Promise.reject('late'), { onError });
  weak.reaction(count.get, throwing('once'), { onError, once: true });
  weak.reaction(count.get, throwing('first'), { onError: throwing('second') });
  count.set(1);
  await flush();
  expect([onError.mock.calls, takeReported()]).toEqual([[['once'], ['late']], ['second']]);
  expect(onError.mock.contexts[0]).toBe(owner);
});

it('leaves the optional parameters of a tracked function alone', () => {
  const seen = [];
  function refresh(force?) {
    seen.push(force);
  }
  weak.autorun(refresh);
  weak.reaction(refresh, () => {});
  weak.autorun((force?) => refresh(force));
  weak.reaction(
    (force?) => refresh(force),
    () => {},
  );
  expect(seen).toEqual([undefined, undefined, undefined, undefined]);
});

it('holds no owner while a run waits for its delay or its scheduler', async () => {
  const [count, queue, log] = [counter(), [], []];
  const scheduler = (run) => queue.push(run);
  const start = (options) => (owner) =>
    weakAutorun(owner, () => log.push([owner, count.get()]), options);
  const refs = [droppedOwner(start({ delay: 60_000 })), droppedOwner(start({ scheduler }))];
  start({ scheduler })(owner);
  expect(await alive(...refs)).toEqual([false, false]);
  queue.forEach((run) => run());
  expect(log).toEqual([[owner, 0]]);
});

it.each([
  [
    () => weak.autorun(() => {}, { delay: 1, once: true }).dispose(),
    /weakAutorun ignores the option "once".*scheduler/,
  ],
  [
    () =>
      weak.reaction(
        () => 1,
        () => {},
        { fireImmediatly: true },
      ),
    /"fireImmediatly".*fireImmediately/,
  ],
  [() => weak.autorun(() => {}, { delay: '100' }), /"delay".*must be a number/],
  [() => weak.autorun(() => {}, new AbortController().signal), /Write { signal }/],
  [() => weak.autorun(action(counter().get)), /weakAutorun was given an action/],
  [() => weak.reaction(action(counter().get), () => {}), /weakReaction was given an action/],
])('warns of a slip: %#', (call, warning) => {
  call();
  expect(takeWarnings()).toEqual([expect.stringMatching(warning)]);
});

it('tracks a method of makeViewModel, with no warning', () => {
  const [count, log] = [counter(), []];
  const model = makeViewModel({ show: () => log.push(count.get()) });
  runInAction(() => weakAutorun(model, model.show));
  count.set(1);
  expect(log).toEqual([0, 1]);
});
