import type { Edge, HeapGraph } from '../heap/heap-graph.js';
import { weakMapValue } from '../heap/strong-path.js';
import { isInnerEdge, listenerAt, publicClassOf, treeEdgeName } from '../jsdom/snapshot-names.js';
import { debugName, isComputed, isReaction, isSource } from './mobx-graph.js';
import { describeReaction, listObservers, observersOf } from './observers.js';
import { baseName, fileOfFunction, trimPath } from './path-start.js';

/** References of V8's that have no name in the source, by the name that V8 gives them. */
const engineNames = new Map([
  ['bound_this', 'bound this'],
  ['parameters_and_registers', 'local variable'],
]);

/** From one of Node's timers to its callback. */
const timerEdges = ['_onTimeout', '_onImmediate'];

/** Whether an edge is a part of Node or jsdom that no source code of the user's shows. */
function isHidden(edge: Edge): boolean {
  return isInnerEdge(edge) || timerEdges.includes(edge.name);
}

/** Tells a path as steps of the form `reference (Class)`, leaving out what no source code shows. */
export function describePath(graph: HeapGraph, path: Edge[]): string[] {
  const { root, edges } = trimPath(graph, path);
  const steps = [root];
  /** The reference that led into objects that are not shown, until one comes that is. */
  let reference = '';
  /** The class of the step before, which a jsdom wrapper and its inside have in common. */
  let shown = root === 'document' ? 'Document' : '';

  for (let index = 0; index < edges.length; index++) {
    const listener = listenerAt(graph, edges, index);
    if (listener) {
      reference = `"${listener.type}" listener`;
      index = listener.end;
    }
    const edge = edges[index]!;
    reference ||= referenceName(graph, edge);

    const kind = kindOf(graph, edge.to);
    if (index === edges.length - 1) {
      if (reference) steps.push(reference);
      else if (kind === shown && isHidden(edge)) steps.pop();
      // MobX makes a proxy of each plain object and array.
      steps.push(kind || graph.name(edge.to).replace(/.*Proxy$/, 'An observable object'));
    } else if (kind && (reference || !(isHidden(edge) && kind === shown))) {
      steps.push(reference ? `${reference} (${kind})` : kind);
      reference = '';
      shown = kind;
    }
  }
  return steps;
}

function referenceName(graph: HeapGraph, edge: Edge): string {
  const { from, type, name } = edge;
  if (type === weakMapValue) return name ? `value in WeakMap ${name}` : 'value in a WeakMap';
  if (isHidden(edge)) return '';
  const inTree = treeEdgeName(graph, edge);
  if (inTree) return inTree;
  if (type === 'element') return graph.type(from) === 'object' ? `[${name}]` : '';
  if (type === 'property' || type === 'context') return name;
  if (/^bound_argument/.test(name)) return 'bound argument';
  if (graph.name(from) === 'FinalizationRegistry') return 'held value';
  return engineNames.get(name) ?? '';
}

/** What to call a node, or `''` for one that belongs to the engine or to jsdom. */
function kindOf(graph: HeapGraph, node: number): string {
  const name = graph.name(node);
  if (graph.type(node) === 'closure') return closureName(graph, node);
  if (graph.type(node) !== 'object' || name.startsWith('system /')) return '';
  if (name === 'Generator') {
    return `call of ${closureName(graph, graph.follow(node, 'function'))}`;
  }
  return mobxKindOf(graph, node) ?? publicClassOf(graph, node);
}

function mobxKindOf(graph: HeapGraph, node: number): string | undefined {
  if (isReaction(graph, node)) return describeReaction(graph, node).description;
  if (!isSource(graph, node)) return undefined;
  const name = debugName(graph, node);
  if (!isComputed(graph, node)) return `observable ${name}`;
  const observers = listObservers(observersOf(graph, node));
  return observers ? `getter ${name}, observed by ${observers}` : `getter ${name}`;
}

function closureName(graph: HeapGraph, node: number | undefined): string {
  const name = node === undefined ? '' : graph.name(node);
  if (name === 'native_bind') return 'bound function';
  if (name) return `closure ${name}`;
  const file = fileOfFunction(graph, node);
  return file ? `closure in ${baseName(file)}` : '';
}
