import { EventEmitter } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import { diagnostics, listen, WeakEvent } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';
import { alive, baseline, dropped, droppedOwner } from '../fixtures.js';

describe('a handler lives as long as its owner and its source', () => {
  it('keeps an inline closure that a bare WeakRef would lose', async () => {
    const event = new WeakEvent();
    const owner = { calls: 0 };
    event.on(owner, () => owner.calls++);
    const bare = dropped(() => () => owner.calls++);

    expect(await alive(bare)).toEqual([false]);
    event.emit();
    expect(owner.calls).toBe(1);
  });

  it('lets go of the handler when the owner goes, the source goes or the subscription ends', async () => {
    const event = new WeakEvent();
    const owner = {};
    const handlerOf = (subscribe) =>
      dropped(() => {
        const handler = () => {};
        subscribe(handler);
        return handler;
      });
    const refs = [
      handlerOf((handler) => event.on({}, handler)),
      handlerOf((handler) => new WeakEvent().on(owner, handler)),
      handlerOf((handler) => event.on(owner, handler).dispose()),
      handlerOf((handler) => event.on(owner, handler)),
    ];

    expect(await alive(...refs)).toEqual([false, false, false, true]);
    event.off(owner);
  });
});

describe('a subscription keeps neither end alive', () => {
  it.each([
    ['no option', () => undefined],
    ['once', () => ({ once: true })],
    ['a signal', (signal) => ({ signal })],
    ['once and a signal', (signal) => ({ once: true, signal })],
  ])('frees a captured owner while the source and the handle are kept, with %s', async (_, of) => {
    const event = new WeakEvent();
    const { signal } = new AbortController();
    const kept = { calls: 0 };
    const handles = [];
    const subscribe = (owner) => handles.push(event.on(owner, () => owner.calls++, of(signal)));
    subscribe(kept);

    expect(await alive(droppedOwner(subscribe))).toEqual([false]);
    expect(handles.map((handle) => handle.closed)).toEqual([false, true]);
    event.emit();
    expect([kept.calls, signal.aborted]).toEqual([1, false]);
  });

  it('frees a captured source while the owner, the handle and the signal are kept', async () => {
    const owner = {};
    const { signal } = new AbortController();
    const handles = [];
    const create = () => {
      const event = new WeakEvent();
      handles.push(event.on(owner, () => event, { signal }));
      return event;
    };
    const kept = create();

    expect(await alive(dropped(create))).toEqual([false]);
    expect(handles.map((handle) => handle.closed)).toEqual([false, true]);
    expect([kept.size, signal.aborted]).toEqual([1, false]);
    kept.off(owner);
  });

  it('frees an owner that holds its signal, which holds the owner', async () => {
    const event = new WeakEvent();
    const subscribe = (owner) => {
      owner.controller = new AbortController();
      owner.controller.signal.addEventListener('abort', () => owner);
      event.on(owner, () => {}, { signal: owner.controller.signal });
    };
    const kept = {};
    subscribe(kept);

    expect(await alive(droppedOwner(subscribe), new WeakRef(kept))).toEqual([false, true]);
    expect(event.size).toBe(1);
    event.off(kept);
  });

  it('frees an owner that has just been called', async () => {
    const event = new WeakEvent();
    const kept = { calls: 0 };
    event.on(kept, () => kept.calls++);
    const ref = droppedOwner((owner) => event.on(owner, () => owner));
    event.emit();

    expect(await alive(ref)).toEqual([false]);
    event.emit();
    expect(kept.calls).toBe(2);
  });
});

describe('records go when either end is collected', () => {
  it('leaves nothing of 1,000 dropped owners, though nothing is ever emitted', async () => {
    const before = await baseline();
    const emitter = new EventEmitter();
    const event = new WeakEvent();
    const kept = {};
    event.on(kept, () => {});
    for (let i = 0; i < 1000; i++) {
      droppedOwner((owner) => {
        event.on(owner, () => owner);
        listen(owner, emitter, 'tick', () => owner);
      });
    }
    expect(diagnostics().subscriptions).toBe(before.subscriptions + 2001);

    await collectGarbage();
    expect(diagnostics()).toEqual({
      owners: before.owners + 1,
      subscriptions: before.subscriptions + 1,
    });
    expect([event.size, emitter.listenerCount('tick')]).toEqual([1, 0]);
    event.off(kept);
  });

  it('takes the records of dropped sources off a long-lived owner', async () => {
    const before = await baseline();
    const owner = {};
    const kept = new WeakEvent();
    kept.on(owner, () => {});
    for (let i = 0; i < 100; i++) {
      dropped(() => new WeakEvent().on(owner, () => owner));
      dropped(() => listen(owner, new EventEmitter(), 'tick', () => owner));
    }

    await collectGarbage();
    expect(diagnostics().subscriptions).toBe(before.subscriptions + 1);
    kept.off(owner);
  });

  it('takes its listener off a signal that outlives the owner', async () => {
    const event = new WeakEvent();
    const { signal } = new AbortController();
    let removed = 0;
    signal.removeEventListener = () => removed++;
    droppedOwner((owner) => event.on(owner, () => {}, { signal }));
    expect(removed).toBe(0);

    await collectGarbage();
    expect([removed, event.size, signal.aborted]).toEqual([1, 0, false]);
  });
});

describe('correctness never waits for a finalizer', () => {
  /** A fresh copy of the library, on an engine that never runs one. */
  async function withoutFinalizers() {
    vi.stubGlobal(
      'FinalizationRegistry',
      class {
        register() {}
      },
    );
    vi.resetModules();
    return import('weakbind');
  }

  it('skips and prunes a collected owner at the next emit, and calls the handler after it', async () => {
    const library = await withoutFinalizers();
    const event = new library.WeakEvent();
    const emitter = new EventEmitter();
    const calls = [];
    const ref = droppedOwner((owner) => {
      event.on(owner, () => calls.push('dead'));
      library.listen(owner, emitter, 'tick', () => calls.push('dead'));
    });
    const kept = {};
    event.on(kept, () => calls.push('live'));
    expect(await alive(ref)).toEqual([false]);
    expect(library.diagnostics()).toEqual({ owners: 2, subscriptions: 3 });

    event.emit();
    expect(calls).toEqual(['live']);
    expect(library.diagnostics()).toEqual({ owners: 1, subscriptions: 1 });
    expect(emitter.listenerCount('tick')).toBe(0);
    event.off(kept);
  });

  it('ends the reaction of a collected owner at the next change', async () => {
    const library = await withoutFinalizers();
    const { observable, runInAction, getObserverTree } = await import('mobx');
    const count = observable.box(0);
    const seen = [];
    const ref = droppedOwner((owner) => library.weakAutorun(owner, () => seen.push(count.get())));
    expect(await alive(ref)).toEqual([false]);
    expect(library.diagnostics().subscriptions).toBe(1);

    runInAction(() => count.set(1));
    expect(seen).toEqual([0]);
    expect(library.diagnostics().subscriptions).toBe(0);
    expect(getObserverTree(count).observers).toBeUndefined();
  });
});
