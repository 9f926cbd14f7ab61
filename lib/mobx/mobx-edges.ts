import { computed } from 'mobx';

export { atomWithCleanUp, cleanUp } from './atom-clean-up.js';

/** A computed, as a function. */
export function memo<T>(read: () => T, equals?: (a: T, b: T) => boolean): () => T {
  const value = computed(read, { name: 'Validation', equals, requiresReaction: false });
  return () => value.get();
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]));
}
