import { autorun, makeAutoObservable, makeObservable, observable, runInAction } from 'mobx';
import { expect, it, vi } from 'vitest';
import { release, weakAutorun, weakComputed } from 'weakbind';
import { alive, dropped, expectRefusal, throwing } from '../lifetime/fixtures.js';

const set = (box, value) => runInAction(() => box.set(value));

it('is cached while observed, and tells its observers only of a different value', () => {
  const count = observable.box(1);
  const owner = {};
  const read = vi.fn(() => count.get() % 2);
  const parity = weakComputed(owner, read);
  expect(read).not.toHaveBeenCalled();
  const seen = [];
  const stop = autorun(() => seen.push(parity.get()));
  parity.get();
  set(count, 3);
  set(count, 4);
  stop();

  expect([seen, read.mock.calls.length]).toEqual([[1, 0], 3]);
  expect(read.mock.contexts[0]).toBe(owner);
});

it('is current when unobserved, inside an action, and after release', () => {
  const count = observable.box(1);
  const owner = {};
  const double = weakComputed(owner, () => count.get() * 2);
  expect(double.get()).toBe(2);
  weakAutorun(owner, () => double.get());
  runInAction(() => {
    count.set(2);
    expect(double.get()).toBe(4);
  });
  release(owner);
  set(count, 3);
  expect(double.get()).toBe(6);
});

it('throws to each reader what `read` threw, and recovers', () => {
  const count = observable.box(1);
  const value = weakComputed(count, () => count.get() || throwing('zero')());
  const seen = [];
  const stop = autorun(() => {
    try {
      seen.push(value.get());
    } catch (error) {
      seen.push(error);
    }
  });
  set(count, 0);
  expect(() => value.get()).toThrow('zero');
  set(count, 1);
  stop();
  expect(seen).toEqual([1, 'zero', 1]);
});

it('throws when it reads itself', () => {
  const value = weakComputed({}, () => value.get());
  expect(() => value.get()).toThrow(/cycle/i);
});

it('frees an owner that its cached error points at', async () => {
  const count = observable.box(0);
  const errors = [];
  const create = () => {
    const owner = {};
    const value = weakComputed(owner, () => throwing({ owner, count: count.get() })());
    weakAutorun(owner, () => {
      try {
        value.get();
      } catch (error) {
        errors.push(error.count);
      }
    });
    return owner;
  };
  const kept = create();
  expect(await alive(dropped(create))).toEqual([false]);
  set(count, 1);
  expect(errors).toEqual([0, 0, 1]);
  release(kept);
});

it('decorates a getter, with a cache for each instance that the store does not hold', async () => {
  const tax = observable.box(2);
  const seen = [];
  class Order {
    constructor(net) {
      this.net = net;
      makeObservable(this, { net: observable });
      weakAutorun(this, () => seen.push(this.total.amount));
    }

    @weakComputed get total() {
      return { order: this, amount: this.net * tax.get() };
    }
  }
  const kept = new Order(1);
  expect(kept.total).toBe(kept.total);
  expect(await alive(dropped(() => new Order(10)))).toEqual([false]);
  set(tax, 3);
  expect(seen).toEqual([2, 20, 3]);
  release(kept);
});

it('needs the annotation `false` on a makeAutoObservable getter that gives an object', async () => {
  const tax = observable.box(2);
  class Order {
    net = 10;
    cached = weakComputed(this, () => [this.net * tax.get()]);

    constructor(annotations) {
      makeAutoObservable(this, annotations);
      weakAutorun(this, () => this.total);
    }

    get total() {
      return this.cached.get();
    }
  }
  const refs = [{}, { total: false }].map((annotations) => dropped(() => new Order(annotations)));
  expect(await alive(...refs)).toEqual([true, false]);
  set(tax, 3);
  expect(refs[0].deref().total).toEqual([30]);
});

it('says so when it is read after its owner has been collected', async () => {
  const values = [];
  const create = () => {
    const owner = { name: 'kept' };
    values.push(weakComputed(owner, () => owner.name));
    return owner;
  };
  const kept = create();
  expect(await alive(dropped(create))).toEqual([false]);
  expect(values[0].get()).toBe(kept.name);
  expect(() => values[1].get()).toThrow(/owner of this weakComputed was collected/);
});

it('refuses a bad owner or read', () => {
  expectRefusal(() => weakComputed(undefined, () => 1), 'invalid-owner', 'owner');
  expectRefusal(() => weakComputed(() => 1), 'invalid-handler', 'read');
});
