import {
  autorun,
  getObserverTree,
  makeAutoObservable,
  observable,
  onBecomeObserved,
  runInAction,
  when,
} from 'mobx';
import { BehaviorSubject, map, Subject, take } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { reactive } from 'vue';
import { defineTopic, Messenger, release, WeakEvent } from 'weakbind';
import { fromMessages, fromObserved, fromWeakEvent, toObserved, weakly } from 'weakbind/rx';
import { collectGarbage } from 'weakbind/testing';

describe('fromWeakEvent', () => {
  it('listens only while subscribed, with each subscriber on its own', () => {
    const event = new WeakEvent<number>();
    const stream = fromWeakEvent(event);
    expect(event.size).toBe(0);
    const [first, second] = [vi.fn(), vi.fn()];
    stream.pipe(take(1)).subscribe(first);
    const subscription = stream.subscribe(second);
    event.emit(1);
    event.emit(2);
    subscription.unsubscribe();
    expect([first.mock.calls, second.mock.calls, event.size]).toEqual([[[1]], [[1], [2]], 0]);
  });

  it('keeps a subscriber that nothing else holds', async () => {
    const event = new WeakEvent<number>();
    const seen = [];
    fromWeakEvent(event).subscribe((value) => seen.push(value));
    await collectGarbage();
    event.emit(1);
    expect(seen).toEqual([1]);
  });
});

describe('fromMessages', () => {
  it('gives the messages of a class and its subclasses on one channel, across collections', async () => {
    class Changed {}
    class Saved extends Changed {}
    const messenger = new Messenger();
    const seen = [];
    fromMessages(messenger, Changed, { channel: 'a' }).subscribe((message) => seen.push(message));
    await collectGarbage();
    messenger.send(new Changed());
    messenger.send(new Saved(), { channel: 'a' });
    expect(seen).toStrictEqual([new Saved()]);
  });
});

describe('fromObserved', () => {
  it('gives the current value, then one for each action that changes it', () => {
    const state = observable({ a: 1, b: 1 });
    const seen = [];
    const subscription = fromObserved(() => state.a + state.b).subscribe((sum) => seen.push(sum));
    runInAction(() => Object.assign(state, { a: 2, b: 2 }));
    runInAction(() => Object.assign(state, { a: 3, b: 1 }));
    subscription.unsubscribe();
    expect(seen).toEqual([2, 4]);
    expect(getObserverTree(state, 'a').observers).toBeUndefined();
  });

  it('keeps the order of values when a store loads because it is observed', () => {
    const store = observable({ wanted: false, data: 'none' });
    onBecomeObserved(store, 'data', () => runInAction(() => (store.wanted = true)));
    when(
      () => store.wanted,
      () => (store.data = 'cached'),
    );
    const values = [];
    fromObserved(() => store.data).subscribe((value) => values.push(value));
    expect(values).toEqual(['none', 'cached']);
  });

  it('gives the current value at once inside an action too', () => {
    const count = observable.box(0);
    const seen = [];
    runInAction(() => {
      fromObserved(() => count.get()).subscribe((value) => seen.push(value));
      count.set(1);
    });
    expect(seen).toEqual([0, 1]);
  });

  it('runs subscribers untracked and in an action, so that they may write what it reads', () => {
    const state = observable({ count: 0, other: 0 });
    const read = vi.fn(() => state.count);
    const seen = [];
    fromObserved(read).subscribe((count) => {
      seen.push(count + state.other);
      if (count < 2) state.count++;
    });
    runInAction(() => state.other++);
    expect(seen).toEqual([0, 1, 2]);
    expect(read).toHaveBeenCalledTimes(3);
  });

  it('lets go of the state when read throws, or the first value is enough', () => {
    const state = observable({ user: { name: 'Ada' } });
    const error = vi.fn();
    const names = fromObserved(() => state.user.name);
    names.pipe(take(1)).subscribe();
    names.subscribe({ error });
    runInAction(() => (state.user = null));
    expect(error.mock.calls).toEqual([[expect.any(TypeError)]]);
    expect(getObserverTree(state, 'user').observers).toBeUndefined();
  });

  it('without an owner, holds one only if an operator stands between it and weakly', async () => {
    const store = observable({ query: '' });
    const queries = fromObserved(() => store.query);
    class Search {
      query = '';
      constructor(streamOf) {
        makeAutoObservable(this);
        streamOf(this)
          .pipe(weakly(this))
          .subscribe(() => this);
      }
    }
    const refs = [
      (self) => fromObserved(() => self.query),
      () => queries,
      (self) => fromObserved(() => self.query + store.query),
      (self) => fromObserved(() => self.query + store.query).pipe(map(String)),
    ].map((streamOf) => new WeakRef(new Search(streamOf)));
    await collectGarbage();
    expect(refs.map((ref) => !!ref.deref())).toEqual([false, false, false, true]);
    expect(getObserverTree(store, 'query').observers).toHaveLength(1);
  });
});

describe('toObserved', () => {
  it('has the initial value, then each of the stream, and keeps the last after release', () => {
    const [owner, source] = [{}, new Subject()];
    const state = toObserved(owner, source, 0);
    const seen = [];
    autorun(() => seen.push(state.value));
    source.next(1);
    release(owner);
    source.next(2);
    expect([seen, state.value, source.observed]).toEqual([[0, 1], 1, false]);
  });

  it('takes a value that comes at once, and does not copy it', () => {
    const rows = [{}];
    expect(toObserved({}, new BehaviorSubject(rows), []).value).toBe(rows);
  });

  it('shows a failure in error, keeps the value, and stops no other stream', () => {
    const [owner, source] = [{}, new BehaviorSubject('a')];
    const upper = toObserved(owner, source.pipe(map((text) => text.toUpperCase())), '');
    const plain = toObserved(owner, source, '');
    const errors = [];
    autorun(() => errors.push(upper.error));
    source.next(null);
    expect([errors, upper.value, plain.value]).toEqual([
      [undefined, expect.any(TypeError)],
      'A',
      null,
    ]);
  });

  it('works from inside MobX and Vue state', () => {
    const [owner, source] = [{}, new Subject()];
    const state = toObserved(owner, source, 0);
    const holders = [observable({ state }), reactive({ state })];
    source.next(1);
    expect(holders.map((holder) => holder.state.value)).toEqual([1, 1]);
  });
});

it.each([
  [() => fromWeakEvent(undefined), /event must be a WeakEvent/],
  [() => fromMessages(defineTopic('topic')), /messenger must be a Messenger/],
  [() => fromMessages(Messenger.default, undefined), /circular import/],
  [() => fromObserved(1), /read must be a function/],
  [() => toObserved({}, Promise.resolve(), 0), /from\(\)/],
  [() => toObserved(undefined, new Subject(), 0), /owner first/],
])('refuses bad input at the call, before anything subscribes (%#)', (act, message) => {
  expect(act).toThrow(message);
});
