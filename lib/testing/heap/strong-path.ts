import type { Edge, HeapGraph } from './heap-graph.js';

/** The type of the edge from a WeakMap's key to its value. Its name is the WeakMap's, if any. */
export const weakMapValue = 'weak-map-value';

/** V8 draws an edge of this name to the value from the key, and another from the table. */
const weakMapEntry =
  /part of key \(.* @(?<key>\d+)\) -> value \(.*\) pair in WeakMap \(table @(?<table>\d+)\)$/s;

/** The shortest chain of strong references from the root to `target`, found breadth first. */
export function strongPath(graph: HeapGraph, target: number): Edge[] {
  const reachedBy = new Array<Edge | undefined>(graph.size);
  /** The nodes that were reached and have WeakMap edges, by id. */
  const keysAndTables = new Map<number, number>();
  const queue = [0];

  for (let next = 0; next < queue.length && !reachedBy[target]; next++) {
    const node = queue[next]!;
    for (let edge of graph.edges(node)) {
      if (edge.type === 'weak' || edge.to === 0 || reachedBy[edge.to]) continue;
      const entry = edge.type === 'internal' && weakMapEntry.exec(edge.name)?.groups;
      if (entry) {
        // The value lives only if the key and the table both do. The path goes by the key, since a
        // WeakMap is meant to be long-lived, and it is the key that was meant to go.
        keysAndTables.set(graph.id(node), node);
        const key = keysAndTables.get(Number(entry.key));
        const table = keysAndTables.get(Number(entry.table));
        if (key === undefined || table === undefined) continue;
        const toMap = reachedBy[reachedBy[table]!.from];
        const name = toMap?.type === 'property' || toMap?.type === 'context' ? toMap.name : '';
        edge = { from: key, to: edge.to, type: weakMapValue, name };
      }
      reachedBy[edge.to] = edge;
      queue.push(edge.to);
    }
  }

  const path: Edge[] = [];
  for (let edge = reachedBy[target]; edge; edge = reachedBy[edge.from]) path.push(edge);
  return path.reverse();
}
