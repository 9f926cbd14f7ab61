/// <reference lib="es2021.weakref" preserve="true" />
import { hasMethod, refuse } from '../support/arguments.js';
import { collectGarbage, nextTask } from './collect-garbage.js';
import { explainLeak, type Leak } from './explain/explain-leak.js';
import { HeapGraph } from './heap/heap-graph.js';
import { strongPaths } from './heap/strong-path.js';
import { nameVariables } from './heap/variable-names.js';
import { isToolMemory } from './tool-memory.js';

/** A snapshot lists objects by class, so this one marks the references to look for. */
class WeakbindProbe {
  /** Set only while a snapshot is taken. */
  static current: WeakbindProbe | undefined;
  readonly sought: WeakRef<object>[];

  constructor(sought: WeakRef<object>[]) {
    this.sought = sought;
  }
}

/** More explanations than this would only bury the first. */
const mostExplained = 5;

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
  return (await findLeaks([ref], { countsTools: true }))[0]?.steps ?? [];
}

/** Collects garbage, and explains each target that is still there, unless only a testing library holds it. */
export async function findLeaks(
  refs: WeakRef<object>[],
  { countsTools = false } = {},
): Promise<Leak[]> {
  refs.forEach(checkRef);
  await collectGarbage();
  const alive = refs.filter((ref) => ref.deref());
  if (!alive.length) return [];
  // Reading a reference has kept its target for the rest of this task.
  await nextTask();
  const graph = snapshotWith(alive);
  const probe = graph.find(
    (node) => graph.type(node) === 'object' && graph.name(node) === WeakbindProbe.name,
  );
  const list = graph.follow(probe, 'sought');
  const survivors = alive.flatMap((ref, index) => {
    const object = ref.deref();
    return object
      ? [{ object, node: graph.follow(graph.follow(list, `${index}`), 'target') ?? 0 }]
      : [];
  });
  const nodes = survivors.map(({ node }) => node);
  const ofApp = strongPaths(graph, nodes, (node) => isToolMemory(graph, node));
  const ofAny = ofApp.every((path) => path.length) ? ofApp : strongPaths(graph, nodes);
  const held = survivors.flatMap(({ object }, index) => {
    const path = ofApp[index]!.length ? ofApp[index]! : ofAny[index]!;
    return path === ofApp[index] || !path.length || countsTools ? [{ object, path }] : [];
  });
  const named = nameVariables(
    graph,
    held.slice(0, mostExplained).map(({ path }) => path),
  );
  const leaks = named.map((path, index) => explainLeak(graph, path, held[index]!.object));
  return held.map((_, index) => leaks[index] ?? leaks[0]!);
}

/** Collects garbage, and tells whether the target has gone. */
export async function isCollected(ref: WeakRef<object>): Promise<boolean> {
  checkRef(ref);
  await collectGarbage();
  return !ref.deref();
}

function checkRef(ref: WeakRef<object>): void {
  if (hasMethod(ref, 'deref')) return;
  const remedy = 'Pass new WeakRef(object): the object itself would be kept alive by the test.';
  refuse('invalid-argument', 'ref', 'a WeakRef', ref, remedy);
}

function snapshotWith(refs: WeakRef<object>[]): HeapGraph {
  WeakbindProbe.current = new WeakbindProbe(refs);
  try {
    return new HeapGraph();
  } finally {
    WeakbindProbe.current = undefined;
  }
}
