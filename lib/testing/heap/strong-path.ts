import type { Edge, HeapGraph } from './heap-graph.js';

/** The type of the edge from a WeakMap's key to its value. Its name is the WeakMap's, if any. */
export const weakMapValue = 'weak-map-value';

/** V8 draws an edge of this name to the value from the key, and another from the table. */
const weakMapEntry =
  /part of key \(.* @(?<key>\d+)\) -> value \(.*\) pair in WeakMap \(table @(?<table>\d+)\)$/s;

/**
 * For each target, the shortest chain of strong references from the root, found breadth first. It is
 * empty where there is none.
 *
 * @param avoids - Objects that no chain may pass through.
 */
export function strongPaths(
  graph: HeapGraph,
  targets: readonly number[],
  avoids?: (node: number) => boolean,
): Edge[][] {
  /** For each node that was reached: from which node, plus one, and by the edge at which position. */
  const parents = new Uint32Array(graph.size);
  const positions = new Uint32Array(graph.size);
  const weakMapEdges = new Map<number, Edge>();
  const edgeTo = (node: number): Edge | undefined =>
    parents[node]
      ? (weakMapEdges.get(node) ?? graph.edgeAt(parents[node] - 1, positions[node]!))
      : undefined;
  /** The nodes that were reached and have WeakMap edges, by id. */
  const keysAndTables = new Map<number, number>();
  const missing = new Set(targets);
  const queue = new Uint32Array(graph.size);
  let length = 1;
  for (let next = 0; next < length && missing.size; next++) {
    const node = queue[next]!;
    if (avoids?.(node)) continue;
    graph.visit(node, (at, type, to) => {
      if (type === 'weak' || to === 0 || parents[to]) return;
      const entry = type === 'internal' && weakMapEntry.exec(graph.edgeAt(node, at).name)?.groups;
      if (entry) {
        // The value lives only if the key and the table both do. The path goes by the key, since a
        // WeakMap is meant to be long-lived, and it is the key that was meant to go.
        keysAndTables.set(graph.id(node), node);
        const key = keysAndTables.get(Number(entry.key));
        const table = keysAndTables.get(Number(entry.table));
        if (key === undefined || table === undefined) return;
        const toMap = edgeTo(edgeTo(table)!.from);
        const name = toMap?.type === 'property' || toMap?.type === 'context' ? toMap.name : '';
        weakMapEdges.set(to, { from: key, to, type: weakMapValue, name });
      }
      parents[to] = node + 1;
      positions[to] = at;
      queue[length++] = to;
      missing.delete(to);
    });
  }
  return targets.map((target) => {
    const path: Edge[] = [];
    for (let edge = edgeTo(target); edge; edge = edgeTo(edge.from)) path.push(edge);
    return path.reverse();
  });
}
