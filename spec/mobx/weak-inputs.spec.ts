import {
  autorun,
  computed,
  getObserverTree,
  observable,
  onBecomeObserved,
  onBecomeUnobserved,
  runInAction,
} from 'mobx';
import { expect, it, vi } from 'vitest';
import { makeViewModel, release, weakAutorun } from 'weakbind';

const owner = {};
const set = (box, value) => runInAction(() => box.set(value));

/** What MobX's autorun and weakAutorun each see of the same story. */
function onBothSides(story) {
  const [plain, weak] = [autorun, (run) => weakAutorun(owner, run)].map((start) => {
    const seen = [];
    story(start, seen);
    return seen;
  });
  expect(weak).toEqual(plain);
  return weak;
}

it('runs again when a run writes what the last run read', () => {
  const seen = onBothSides((start, seen) => {
    const [count, other] = [observable.box(0), observable.box(0)];
    start(() => {
      seen.push(count.get() + other.get());
      if (other.get() === 1) set(other, 10);
    });
    runInAction(() => [count, other].forEach((box) => box.set(1)));
  });
  expect(seen).toEqual([0, 2, 11]);
});

it('runs again when its first run makes a computed that it read out of date', () => {
  const seen = onBothSides((start, seen) => {
    const rows = observable([]);
    const isEmpty = computed(() => !rows.length);
    start(() => {
      seen.push(isEmpty.get());
      if (seen.length === 1) runInAction(() => rows.push('loaded'));
    });
  });
  expect(seen).toEqual([true, false]);
});

it('hears of a computed whose comparer says that the same object has changed', () => {
  const seen = onBothSides((start, seen) => {
    const count = observable.box(0);
    const buffer = {};
    const filled = computed(() => Object.assign(buffer, { count: count.get() }), {
      equals: () => false,
    });
    start(() => seen.push(filled.get().count));
    set(count, 1);
  });
  expect(seen).toEqual([0, 1]);
});

it('tells an observable and a computed once that they are observed, and once that they are not', () => {
  const seen = onBothSides((start, seen) => {
    const count = observable.box(0);
    const double = computed(() => count.get() * 2);
    for (const [name, source] of Object.entries({ count, double })) {
      onBecomeObserved(source, () => seen.push(`${name} on`));
      onBecomeUnobserved(source, () => seen.push(`${name} off`));
    }
    const subscription = start(() => double.get());
    set(count, 1);
    set(count, 2);
    seen.push('end');
    if (subscription.dispose) subscription.dispose();
    else subscription();
  });
  expect(seen).toEqual(['double on', 'count on', 'end', 'double off', 'count off']);
});

it('skips the run that MobX makes when an action changes a computed, reads it and changes it back', () => {
  const count = observable.box(0);
  const double = computed(() => count.get() * 2);
  const run = vi.fn(() => double.get());
  weakAutorun(owner, run);
  runInAction(() => {
    count.set(1);
    expect(double.get()).toBe(2);
    count.set(0);
  });
  expect(run).toHaveBeenCalledTimes(1);
});

it('knows its own computeds by identity, whatever another is called', () => {
  const count = observable.box(0);
  const namesake = computed(() => count.get(), { name: 'weakComputed' });
  weakAutorun(owner, () => namesake.get());
  expect(getObserverTree(namesake).observers).toBeUndefined();
  expect(getObserverTree(count).observers).toHaveLength(1);
});

it('lets go of what it no longer reads, and of 5,000 getters at once', () => {
  const store = observable({ on: true, rate: 1 });
  const createRow = () =>
    makeViewModel({
      get price() {
        return store.rate;
      },
    });
  const rows = Array.from({ length: 5000 }, createRow);
  const observers = (key) => getObserverTree(store, key).observers?.length ?? 0;
  weakAutorun(rows, () => store.on && rows.map((row) => row.price));
  const counts = [observers('rate')];
  runInAction(() => (store.on = false));
  counts.push(observers('rate'), observers('on'));
  release(rows);
  expect([...counts, observers('on')]).toEqual([5000, 0, 1, 0]);
});
