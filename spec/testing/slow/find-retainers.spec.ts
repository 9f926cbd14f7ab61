import { afterEach, describe, expect, it, vi } from 'vitest';
import { WeakEvent } from 'weakbind/events';
import { findRetainers } from 'weakbind/testing';
import { dropped } from '../failure.js';

class Panel {
  tickInto(cache: Map<string, unknown>) {
    const onTick = () => this;
    cache.set('tick', onTick);
  }
  refresh() {}
}
class Row {}
class Shelf {
  #items: unknown[] = [];
  put(item: unknown) {
    this.#items.push(item);
  }
}

// A number among a block's variables shifts the places that a snapshot gives to the others.
const longDelay = 1e6;
const openPanels = new Set();
const notes = new WeakMap();

afterEach(() => openPanels.clear());

/** The path to a panel that `leak` has been given. */
async function pathAfter(leak: (panel: Panel) => unknown) {
  return (await findRetainers(dropped(() => new Panel(), leak))).join(' → ');
}

describe('findRetainers', () => {
  it('gives nothing for an object that only weak references reach', async () => {
    expect(await pathAfter((panel) => notes.set(panel, { panel }))).toBe('');
  });

  it('names the variable, the collection, the closure and what it captured', async () => {
    vi.stubGlobal('cache', new Map());
    expect(await pathAfter((panel) => panel.tickInto(globalThis.cache))).toBe(
      'global → cache (Map) → closure onTick → this → Panel',
    );
  });

  it('starts at the module that holds it, and takes the shorter of two paths', async () => {
    const path = await pathAfter((panel) => {
      const shelf = new Shelf();
      shelf.put(panel);
      openPanels.add({ a: { b: { c: { d: { e: panel } } } } }).add(shelf);
    });
    expect(path).toBe(
      'scope of find-retainers.spec.ts → openPanels (Set) → Shelf → #items (Array) → [0] → Panel',
    );
  });

  it('starts at a timer that was never cleared', async () => {
    let timer;
    const path = await pathAfter((panel) => {
      const poll = () => panel.refresh();
      timer = Number(setInterval(poll, longDelay));
    });
    clearInterval(timer);
    expect(path).toBe('pending timer → closure poll → panel → Panel');
  });

  it('goes to a WeakMap’s value by way of its key, however near the table is', async () => {
    vi.stubGlobal('notes', notes);
    const path = await pathAfter((panel) => {
      const row = new Row();
      notes.set(row, panel);
      openPanels.add({ row });
    });
    expect(path).toBe(
      'scope of find-retainers.spec.ts → openPanels (Set) → Object → row (Row) → value in WeakMap notes → Panel',
    );
  });

  it('does not blame a WeakMap that only the object itself keeps alive', async () => {
    vi.stubGlobal('owner', {});
    const path = await pathAfter((panel) => {
      const closed = new WeakEvent();
      closed.on(globalThis.owner, () => panel);
      Object.assign(panel, { closed, byOwner: new WeakMap([[globalThis.owner, panel]]) });
      openPanels.add({ far: { away: panel } });
    });
    expect(path).toBe(
      'scope of find-retainers.spec.ts → openPanels (Set) → Object → far (Object) → away → Panel',
    );
  });

  it('refuses the object in place of a WeakRef', async () => {
    await expect(findRetainers(new Panel())).rejects.toMatchObject({
      code: 'invalid-argument',
      message: expect.stringContaining('Pass new WeakRef(object)'),
    });
  });
});
