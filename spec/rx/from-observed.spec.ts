import { getObserverTree, observable, runInAction } from 'mobx';
import { map, take } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { release, ViewModel } from 'weakbind';
import { fromObserved } from 'weakbind/rx';
import { alive, dropped, expectRefusal, throwing } from '../lifetime/fixtures.js';

const set = (box, value) => runInAction(() => box.set(value));

describe('fromObserved with an owner', () => {
  it('gives the value at once, inside an action too, then each change, and completes at release', () => {
    const owner = { count: observable.box(1) };
    const seen = [];
    const parities = fromObserved(owner, function () {
      return this.count.get() % 2;
    });
    runInAction(() => {
      parities.subscribe({ next: (it) => seen.push(it), complete: () => seen.push('end') });
      expect(seen).toEqual([1]);
    });
    for (const count of [3, 4]) set(owner.count, count);
    release(owner);
    set(owner.count, 5);
    expect([seen, getObserverTree(owner.count).observers]).toEqual([[1, 0, 'end'], undefined]);
  });

  it('serves each subscriber apart, and leaves the store when they have gone', () => {
    const count = observable.box(0);
    const counts = fromObserved(count, () => count.get());
    const seen = [];
    counts.pipe(take(1)).subscribe((it) => seen.push(`a${it}`));
    counts.pipe(take(2)).subscribe((it) => seen.push(`b${it}`));
    set(count, 1);
    expect([seen, getObserverTree(count).observers]).toEqual([['a0', 'b0', 'b1'], undefined]);
  });

  it('fails with what read throws, and completes at once for a disposed owner', () => {
    const owner = new ViewModel();
    const observer = { error: vi.fn(), complete: vi.fn() };
    const stream = fromObserved(owner, throwing('bad'));
    stream.subscribe(observer);
    owner.dispose();
    stream.subscribe(observer);
    expect([observer.error.mock.calls, observer.complete.mock.calls]).toEqual([[['bad']], [[]]]);
  });

  it('lets neither the store nor the stream hold the owner', async () => {
    const count = observable.box(0);
    const streams = [];
    const refs = [fromObserved, (_, read) => fromObserved(read)].map((from) =>
      dropped(() => {
        const owner = {};
        const stream = from(owner, () => [owner, count.get()]);
        stream.pipe(map(() => owner)).subscribe(() => owner);
        if (from === fromObserved) streams.push(stream);
        return owner;
      }),
    );
    expect(await alive(...refs)).toEqual([false, true]);
    expect([getObserverTree(count).observers.length, streams.length]).toEqual([1, 1]);
  });

  it('refuses a bad owner or read', () => {
    expectRefusal(() => fromObserved(undefined, () => 1), 'invalid-owner', 'owner');
    expectRefusal(() => fromObserved({}, 1), 'invalid-handler', 'read');
    expectRefusal(() => fromObserved({}), 'invalid-handler', 'read');
  });
});
