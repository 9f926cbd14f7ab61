// A computed holds its value, and its sources hold it. So where a value may point back at an owner,
// the value stays on the owner's side, and MobX sees only a count of its changes.
import { computed, type IComputedValue } from 'mobx';
import { getterOf, type Source } from './internals.js';

/** What became of a value. MobX treats a failure apart: it always counts as a change. */
export type Change = 'same' | 'changed' | 'failed';
export type ChangeCounter = IComputedValue<number>;

/** What a function gave or threw. An error's stack trace holds the `this` of each frame. */
export type Result<T> = { value: T } | { error: unknown };

/** Thrown in place of the real error. */
const failure = Symbol('failure');

/** The sources that `check` reads hold it, so make it in a function that never sees the owner. */
export function countChanges(name: string, check: () => Change): ChangeCounter {
  return computed(count, { name, context: { check, changes: 0 }, requiresReaction: false });
}

function count(this: { check: () => Change; changes: number }): number {
  const change = this.check();
  // eslint-disable-next-line @typescript-eslint/only-throw-error
  if (change === 'failed') throw failure;
  return change === 'changed' ? ++this.changes : this.changes;
}

export function isChangeCounter(source: Source): boolean {
  return getterOf(source) === count;
}

/** Brings the counter's value up to date, and makes the caller depend on it. */
export function observeChanges(counter: ChangeCounter): void {
  try {
    counter.get();
  } catch (error) {
    if (error !== failure) throw error;
  }
}

export function resultOf<T>(run: () => T): Result<T> {
  try {
    return { value: run() };
  } catch (error) {
    return { error };
  }
}

export function unwrap<T>(result: Result<T>): T {
  if ('error' in result) throw result.error;
  return result.value;
}
