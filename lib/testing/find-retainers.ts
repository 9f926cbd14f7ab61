/// <reference lib="es2021.weakref" preserve="true" />
import { hasMethod, refuse } from '../support/arguments.js';
import { collectGarbage, nextTask } from './collect-garbage.js';
import { explainLeak, type Leak } from './explain/explain-leak.js';
import { HeapGraph } from './heap/heap-graph.js';
import { strongPath } from './heap/strong-path.js';
import { nameVariables } from './heap/variable-names.js';

/** A snapshot lists objects by class, so this one marks the reference to look for. */
class WeakbindProbe {
  /** Set only while a snapshot is taken. */
  static current: WeakbindProbe | undefined;
  readonly sought: WeakRef<object>;

  constructor(sought: WeakRef<object>) {
    this.sought = sought;
  }
}

/**
 * Collects garbage, and gives the shortest chain of strong references that keeps the target alive:
 * a root first and the target last. It is empty once the target is collected. A target that
 * survives costs a heap snapshot, which takes seconds. For the cause and the remedy as well, use
 * `expectCollected` or `toBeCollected`.
 *
 * @example
 * ```ts
 * await findRetainers(ref); // ['global', 'cache (Map)', 'closure onTick', 'this', 'Panel']
 * ```
 */
export async function findRetainers(ref: WeakRef<object>): Promise<string[]> {
  return (await findLeak(ref))?.steps ?? [];
}

/** Collects garbage, and explains the target if it is still there. */
export async function findLeak(ref: WeakRef<object>): Promise<Leak | undefined> {
  if (await isCollected(ref)) return undefined;
  // Reading the reference has kept its target for the rest of this task.
  await nextTask();
  const graph = snapshotWith(ref);
  const probe = graph.find(
    (node) => graph.type(node) === 'object' && graph.name(node) === WeakbindProbe.name,
  );
  const target = graph.follow(graph.follow(probe, 'sought'), 'target');
  if (!ref.deref()) return undefined;
  const path = target === undefined ? [] : strongPath(graph, target);
  return explainLeak(graph, nameVariables(graph, path));
}

/** Collects garbage, and tells whether the target has gone. */
export async function isCollected(ref: WeakRef<object>): Promise<boolean> {
  if (!hasMethod(ref, 'deref')) {
    const remedy = 'Pass new WeakRef(object): the object itself would be kept alive by the test.';
    refuse('invalid-argument', 'ref', 'a WeakRef', ref, remedy);
  }
  await collectGarbage();
  return !ref.deref();
}

function snapshotWith(ref: WeakRef<object>): HeapGraph {
  WeakbindProbe.current = new WeakbindProbe(ref);
  try {
    return new HeapGraph();
  } finally {
    WeakbindProbe.current = undefined;
  }
}
