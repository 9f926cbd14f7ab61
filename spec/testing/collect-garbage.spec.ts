import { describe, expect, it, vi } from 'vitest';
import { diagnostics, own, WeakEvent } from 'weakbind/events';
import { collectGarbage } from 'weakbind/testing';

const dropped = () => new WeakRef({});

describe('collectGarbage', () => {
  it('collects what is dropped and leaves what is held', async () => {
    const held = {};
    const refs = [dropped(), new WeakRef(held)];
    await collectGarbage();
    expect(refs.map((ref) => ref.deref())).toEqual([undefined, held]);
  });

  it('runs the finalizers of every registry, though each takes a task of its own', async () => {
    let calls = 0;
    const registries = Array.from({ length: 500 }, () => new FinalizationRegistry(() => calls++));
    registries.forEach((registry) => registry.register({}, undefined));
    await collectGarbage();
    expect(calls).toBe(registries.length);
  });

  it('follows a chain in which each finalizer lets go of the next object', async () => {
    const chain = Array.from({ length: 8 }, () => ({}));
    const registry = new FinalizationRegistry(() => chain.pop());
    chain.forEach((link) => registry.register(link, undefined));
    const first = new WeakRef(chain[0]);
    chain.pop();
    await collectGarbage();
    expect(first.deref()).toBeUndefined();
    expect(registry.unregister(chain)).toBe(false);
  });

  it('collects a root, disposes what it owned, and collects that too', async () => {
    const before = diagnostics();
    const store = new Set();
    const changed = new WeakEvent();
    const ref = (() => {
      const viewModel = { dispose: () => store.delete(viewModel) };
      store.add(viewModel);
      changed.on(viewModel, () => {});
      return new WeakRef(own({}, viewModel));
    })();
    await collectGarbage();
    expect([ref.deref(), store.size, changed.size]).toEqual([undefined, 0, 0]);
    expect(diagnostics()).toEqual(before);
  });

  it('works under fake timers, and runs none of them', async () => {
    vi.useFakeTimers();
    const timer = vi.fn();
    setTimeout(timer);
    const ref = dropped();
    await collectGarbage();
    expect(ref.deref()).toBeUndefined();
    expect(timer).not.toHaveBeenCalled();
  });

  it('lets a real timer with no delay finish first', async () => {
    const ref = ((object) => {
      setTimeout(() => object);
      return new WeakRef(object);
    })({});
    await collectGarbage();
    expect(ref.deref()).toBeUndefined();
  });

  it('can be called several times at once', async () => {
    const ref = dropped();
    await Promise.all([collectGarbage(), collectGarbage(), collectGarbage()]);
    expect(ref.deref()).toBeUndefined();
  });

  it('ends although a finalizer makes new work for itself each time', async () => {
    let rounds = 0;
    let running = true;
    const registry = new FinalizationRegistry(() => {
      rounds++;
      if (running) registry.register({}, undefined);
    });
    (() => registry.register({}, undefined))();
    await collectGarbage();
    running = false;
    expect(rounds).toBeGreaterThanOrEqual(32);
  });
});
