// A heap snapshot names the captured variables of a function, but not those of a block, and Vitest
// wraps each module in a block. The inspector knows them all.
import { Session, type Runtime } from 'node:inspector';
import type { Edge, HeapGraph } from './heap-graph.js';

/** Gives each captured variable on the path its name. Call it in the task that took the snapshot. */
export function nameVariables(graph: HeapGraph, path: Edge[]): Edge[] {
  // One session for all: ending one makes V8 forget the snapshot's ids.
  const session = new Session();
  session.connect();
  try {
    return path.map((edge) => {
      if (edge.type !== 'hidden' || !graph.name(edge.from).startsWith('system / Context')) {
        return edge;
      }
      const closure = graph.closureOver(edge.from);
      const name = closure && findVariable(session, graph.id(closure), graph.id(edge.to));
      return { ...edge, type: 'context', name: name || '' };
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

/** A session on its own thread answers before `post` returns. A refusal is an empty answer. */
function ask<R>(session: Session, method: string, parameters: object): Partial<R> {
  let answer: Partial<R> = {};
  session.post(method, parameters, (_, result) => (answer = result ?? {}));
  return answer;
}
