import { computed } from 'mobx';

/** A computed, as a function. */
export function memo<T>(read: () => T, equals?: (a: T, b: T) => boolean): () => T {
  const value = computed(read, { name: 'Validation', equals, requiresReaction: false });
  return () => value.get();
}
