import { describe, expect, it, vi } from 'vitest';
import { diagnostics, own, release, WeakEvent } from 'weakbind';
import { takeReported } from '../support/reported.js';
import {
  alive,
  baseline,
  dropped,
  droppedOwner,
  expectRefusal,
  flush,
  throwing,
} from './fixtures.js';

describe('an owner', () => {
  it.each([
    ['a plain object', {}],
    ['a frozen object', Object.freeze({})],
    ['an object with no prototype', Object.create(null)],
    ['a function', () => {}],
    ["an object of the platform's", new EventTarget()],
  ])('can be %s, which is `this` in its handler and is left unmarked', (_, owner) => {
    const keys = Reflect.ownKeys(owner);
    const event = new WeakEvent();
    const handler = vi.fn();
    event.on(owner, handler);
    event.emit();
    release(owner);
    event.emit();

    expect(handler).toHaveBeenCalledOnce();
    expect(handler.mock.contexts[0]).toBe(owner);
    expect(Reflect.ownKeys(owner)).toEqual(keys);
  });

  it.each([undefined, null, 7, 'panel', true, Symbol('panel'), 7n])('cannot be %s', (owner) => {
    expectRefusal(() => release(owner), 'invalid-owner', 'owner');
    expectRefusal(() => own(owner, {}), 'invalid-owner', 'owner');
  });
});

describe('release', () => {
  it('ends subscriptions and resources newest first, and goes on past a failing clean-up', async () => {
    const owner = {};
    const order = [];
    const [thrown, rejected] = [new Error('thrown'), new Error('rejected')];
    own(owner, () => order.push(1));
    own(owner, throwing(thrown));
    new WeakEvent({ onLast: () => order.push(2) }).on(owner, () => {});
    own(owner, () => Promise.reject(rejected));
    own(owner, { dispose: () => order.push(3) });

    release(owner);
    expect(order).toEqual([3, 2, 1]);
    await flush();
    expect(takeReported()).toEqual([thrown, rejected]);
  });

  it('leaves other owners alone, and lets the owner subscribe again', () => {
    const event = new WeakEvent();
    const [a, b] = [{}, {}];
    const calls = [];
    event.on(a, () => calls.push('old a'));
    event.on(b, () => calls.push('b'));
    release(a);
    event.on(a, () => calls.push('new a'));

    event.emit();
    expect(calls).toEqual(['b', 'new a']);
  });

  it('leaves open what a clean-up subscribes to, and lets a clean-up release again', () => {
    const owner = {};
    const first = vi.fn();
    let late;
    own(owner, first);
    own(owner, () => {
      release(owner);
      late = new WeakEvent().on(owner, () => {});
    });

    release(owner);
    expect(first).toHaveBeenCalledOnce();
    expect(late.closed).toBe(false);
  });
});

describe('own', () => {
  it('returns the resource, and ends it once however often it is owned or released', () => {
    const owner = {};
    const cleanUp = vi.fn();
    expect(own(owner, cleanUp)).toBe(cleanUp);
    own(owner, cleanUp);
    expect(cleanUp).not.toHaveBeenCalled();

    release(owner);
    release(owner);
    expect(cleanUp).toHaveBeenCalledOnce();
  });

  it.each([
    [[Symbol.dispose, 'dispose', 'unsubscribe']],
    [['dispose', 'unsubscribe']],
    [['unsubscribe']],
  ])('calls only the first of %o', (names) => {
    const calls = [];
    const owner = {};
    own(owner, Object.fromEntries(names.map((name) => [name, () => calls.push(name)])));
    release(owner);
    expect(calls).toEqual([names[0]]);
  });

  it('releases a child and its children, even when disposing it throws', () => {
    const error = new Error('dispose');
    const parent = {};
    const child = own(parent, { dispose: throwing(error) });
    const subscription = new WeakEvent().on(own(child, {}), () => {});

    release(parent);
    expect(subscription.closed).toBe(true);
    expect(takeReported()).toEqual([error]);
  });

  it('ends two objects that own each other once each', () => {
    const [a, b] = [{ dispose: vi.fn() }, { dispose: vi.fn() }];
    own(a, b);
    own(b, a);
    release(a);
    expect([a.dispose.mock.calls.length, b.dispose.mock.calls.length]).toEqual([1, 1]);
  });

  it('keeps the resource alive until release', async () => {
    const owner = {};
    const ref = dropped(() => own(owner, {}));
    expect(await alive(ref)).toEqual([true]);
    release(owner);
    expect(await alive(ref)).toEqual([false]);
  });

  it('frees an owner that its resource points back at, and does not end that resource', async () => {
    let ended = 0;
    const adopt = (owner) => own(owner, { owner, dispose: () => ended++ });
    const kept = {};
    const refs = [droppedOwner(adopt), dropped(() => adopt(kept))];

    expect(await alive(...refs)).toEqual([false, true]);
    expect(ended).toBe(0);
    release(kept);
    expect(ended).toBe(1);
  });

  it('ends a resource that outlives its collected owner', async () => {
    const [orphan, child] = [{ dispose: vi.fn() }, { dispose: vi.fn() }];
    const kept = {};
    own(kept, child);

    expect(await alive(droppedOwner((owner) => own(owner, orphan)))).toEqual([false]);
    expect(orphan.dispose).toHaveBeenCalledOnce();
    expect(child.dispose).not.toHaveBeenCalled();
    release(kept);
  });

  it.each([undefined, null, 42, 'timer'])('refuses %s as a resource', (resource) => {
    expectRefusal(() => own({}, resource), 'invalid-argument', 'resource');
  });
});

describe('a subscription', () => {
  it.each(['dispose', 'unsubscribe', Symbol.dispose])('ends by %s, once', (name) => {
    const onLast = vi.fn();
    const subscription = new WeakEvent({ onLast }).on({}, () => {});
    expect(subscription.closed).toBe(false);
    subscription[name]();
    subscription[name]();
    expect(subscription.closed).toBe(true);
    expect(onLast).toHaveBeenCalledOnce();
  });
});

describe('diagnostics', () => {
  it('counts the owners that hold anything, and what they hold', async () => {
    const before = await baseline();
    const added = () => [
      diagnostics().owners - before.owners,
      diagnostics().subscriptions - before.subscriptions,
    ];
    const event = new WeakEvent();
    const [a, b] = [{}, {}];
    const first = event.on(a, () => {});
    own(a, {});
    event.on(b, () => {});
    expect(added()).toEqual([2, 3]);
    first.dispose();
    expect(added()).toEqual([2, 2]);
    release(a);
    expect(added()).toEqual([1, 1]);
    event.off(b);
    expect(added()).toEqual([0, 0]);
  });
});
