import type { Edge, HeapGraph } from '../heap/heap-graph.js';
import type { Cause } from './cause.js';

const asThis = 'as the `this` of a call. weakbind calls each handler with its owner as `this`';

/** What each list of a Vitest or Jest mock records. */
const records = new Map([
  ['contexts', asThis],
  ['instances', asThis],
  ['calls', 'as an argument'],
  ['results', 'as a result'],
  ['settledResults', 'as a result'],
]);

/** A mock keeps all that went into each call, and all that came out. */
export function findMockCause(graph: HeapGraph, path: Edge[]): Cause | undefined {
  const index = path.findLastIndex(
    ({ from, name }) =>
      records.has(name) && graph.follow(from, 'invocationCallOrder') !== undefined,
  );
  if (index < 0) return undefined;
  const { name } = path[index]!;
  // Each `this` is in both lists, and users know the one.
  const list = name === 'instances' ? 'contexts' : name;
  return {
    index,
    reason: `A mock or a spy holds it in mock.${list}, where it was recorded ${records.get(name)}.`,
    remedy:
      'Call mockClear() on the mock before the check, or count the calls with a plain function.',
  };
}
