// A heap snapshot names the captured variables of a function, but not those of a block, and Vitest
// wraps each module in a block. The inspector knows them all.
import { Session, type Runtime } from 'node:inspector';
import { ask } from '../jsdom/internals.js';
import type { Edge, HeapGraph } from './heap-graph.js';

/** Each look-up walks the heap, so a path with more gets names only for its first and last few. */
const mostLookUps = 8;

/** Gives the captured variables on the paths their names. Call it in the task that took the snapshot. */
export function nameVariables(graph: HeapGraph, paths: Edge[][]): Edge[][] {
  // One session for all: ending one makes V8 forget the snapshot's ids.
  const session = new Session();
  session.connect();
  try {
    return paths.map((path) => {
      const unnamed = path.filter(
        ({ type, from }) => type === 'hidden' && graph.name(from).startsWith('system / Context'),
      );
      const named = new Map<Edge, Edge>();
      for (const edge of new Set([
        ...unnamed.slice(0, mostLookUps / 2),
        ...unnamed.slice(-mostLookUps / 2),
      ])) {
        const closure = graph.closureOver(edge.from);
        const name = closure && findVariable(session, graph.id(closure), graph.id(edge.to));
        named.set(edge, { ...edge, type: 'context', name: name || '' });
      }
      return path.map((edge) => named.get(edge) ?? edge);
    });
  } finally {
    session.disconnect();
  }
}

function findVariable(session: Session, closureId: number, valueId: number): string | undefined {
  const properties = (object?: Runtime.RemoteObject): Partial<Runtime.GetPropertiesReturnType> =>
    ask(session, 'Runtime.getProperties', { objectId: object?.objectId, ownProperties: true });
  const isValue = ({ value }: Runtime.PropertyDescriptor): boolean =>
    ask<{ heapSnapshotObjectId: string }>(session, 'HeapProfiler.getHeapObjectId', {
      objectId: value?.objectId,
    }).heapSnapshotObjectId === String(valueId);

  const closure = ask<{ result: Runtime.RemoteObject }>(
    session,
    'HeapProfiler.getObjectByHeapObjectId',
    { objectId: String(closureId) },
  ).result;
  const scopes = properties(closure).internalProperties?.find(({ name }) => name === '[[Scopes]]');
  for (const scope of properties(scopes?.value).result ?? []) {
    const variable = properties(scope.value).result?.find(isValue);
    if (variable) return variable.name;
  }
  return undefined;
}
