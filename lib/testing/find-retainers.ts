import { hasMethod, refuse } from '../support/arguments.js';
import { collectGarbage } from './collect-garbage.js';
import { describePath } from './describe-path.js';
import { HeapGraph } from './heap-graph.js';
import { nextTask } from './next-task.js';
import { strongPath } from './strong-path.js';
import { nameVariables } from './variable-names.js';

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
 * survives costs a heap snapshot, which takes seconds.
 *
 * @example
 * ```ts
 * await findRetainers(ref); // ['global', 'cache (Map)', 'closure onTick', 'this', 'Panel']
 * ```
 */
export async function findRetainers(ref: WeakRef<object>): Promise<string[]> {
  if (await isCollected(ref)) return [];
  // Reading the reference has kept its target for the rest of this task.
  await nextTask();
  const graph = snapshotWith(ref);
  const probe = graph.find(
    (node) => graph.type(node) === 'object' && graph.name(node) === WeakbindProbe.name,
  );
  const target = graph.follow(graph.follow(probe, 'sought'), 'target');
  if (!ref.deref()) return [];
  const path = target === undefined ? [] : strongPath(graph, target);
  if (!path.length) return ['a root that the heap snapshot does not show', 'The object'];
  return describePath(graph, nameVariables(graph, path));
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

/** The message of a failed leak test. */
export function explainLeak(steps: string[]): string {
  const advice = steps.some((step) => step.startsWith('local variable'))
    ? 'A function that has not returned holds it. If that is the test, make the object in an inner function.'
    : 'Cut one of these references: usually the first that should have ended with it.';
  return `${steps.at(-1)} was not collected. It is held by:\n\n  ${steps.join(' → ')}\n\n${advice}`;
}

function snapshotWith(ref: WeakRef<object>): HeapGraph {
  WeakbindProbe.current = new WeakbindProbe(ref);
  try {
    return new HeapGraph();
  } finally {
    WeakbindProbe.current = undefined;
  }
}
