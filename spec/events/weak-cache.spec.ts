// An emit reaches its handlers through one cached array. These count the work, and check what it keeps.
import { expect, it, vi } from 'vitest';
import { release, WeakEvent } from 'weakbind';
import { alive, droppedOwner, flush } from '../lifetime/fixtures.js';

function eventWithOwners(count) {
  const event = new WeakEvent();
  const owners = Array.from({ length: count }, () => ({ calls: 0 }));
  for (const owner of owners) event.on(owner, () => void owner.calls++);
  return { event, owners };
}

/** The weak references that `run` reads. */
function referencesRead(run) {
  const deref = vi.spyOn(WeakRef.prototype, 'deref');
  run();
  const references = [...deref.mock.contexts];
  deref.mockRestore();
  return references;
}

it('reads one weak reference for the only emit of a task, whatever the number of handlers', async () => {
  const { event, owners } = eventWithOwners(100);
  const counts = [];
  for (let task = 0; task < 21; task++) {
    counts.push(referencesRead(() => event.emit()).length);
    await flush();
  }
  // A collection between two tasks makes the next emit read every owner again.
  expect(counts[0]).toBe(100);
  expect(counts.toSorted((a, b) => a - b)[10]).toBe(1);
  expect(owners.every(({ calls }) => calls === 21)).toBe(true);
});

it('stops reading weak references during a burst', () => {
  const { event, owners } = eventWithOwners(1);
  const read = referencesRead(() => {
    for (let i = 0; i < 1000; i++) event.emit();
  });
  expect(read.length).toBeLessThan(20);
  expect(owners[0].calls).toBe(1000);
});

it('does not touch the other owners when one subscribes or leaves', () => {
  const { event } = eventWithOwners(3);
  const ofEmits = referencesRead(() => [event.emit(), event.emit()]);
  const ofChurn = referencesRead(() => event.on({}, () => {}).dispose());
  expect(ofEmits).toHaveLength(4);
  expect(ofChurn.filter((reference) => ofEmits.includes(reference))).toEqual([]);
});

it.each([1, 2, 8, 9, 10, 100])(
  'frees a dropped owner after %i emits, and calls the rest',
  async (emits) => {
    const { event, owners } = eventWithOwners(1);
    const gone = droppedOwner((owner) => event.on(owner, () => owner));
    for (let i = 0; i < emits; i++) event.emit();
    expect(await alive(gone, new WeakRef(owners[0]))).toEqual([false, true]);
    event.emit();
    expect([owners[0].calls, event.size]).toEqual([emits + 1, 1]);
  },
);

it.each([1, 2, 100])('sees a handler come and go after %i emits', (emits) => {
  const { event, owners } = eventWithOwners(1);
  const late = vi.fn();
  for (let i = 0; i < emits; i++) event.emit();
  event.on(event, late);
  release(owners[0]);
  event.emit();
  expect([owners[0].calls, late.mock.calls.length]).toEqual([emits, 1]);
});

it('looks up only the newcomers after a change', () => {
  const { event, owners } = eventWithOwners(100);
  const late = vi.fn();
  event.emit();
  release(owners[0]);
  event.on(event, late);
  expect(referencesRead(() => event.emit())).toHaveLength(2);
  expect([owners[0].calls, owners[99].calls, late.mock.calls.length]).toEqual([1, 2, 1]);
});

it('keeps only the last of the arrays that one task builds', () => {
  const event = new WeakEvent();
  const boxes = [1, 2, 3].flatMap(() => {
    event.on(event, () => {});
    event.emit();
    return referencesRead(() => event.emit());
  });
  expect(boxes.map((box) => box.deref().value?.length)).toEqual([undefined, undefined, 3]);
});
