// How MobX's graph looks in a heap snapshot. These are the field names of its development builds,
// which tests run on. A production build mangles them, and its paths are then told plainly.
import type { Edge, HeapGraph } from '../heap/heap-graph.js';

const fields = {
  name: 'name_',
  observers: 'observers_',
  sources: 'observing_',
  onStale: 'onBecomeStale_',
};

/** An observable or a computed, which a derivation can read. */
export function isSource(graph: HeapGraph, node: number): boolean {
  return has(graph, node, fields.observers) && has(graph, node, fields.name);
}

export function isComputed(graph: HeapGraph, node: number): boolean {
  return isSource(graph, node) && has(graph, node, fields.sources);
}

export function isReaction(graph: HeapGraph, node: number): boolean {
  return has(graph, node, fields.sources) && !has(graph, node, fields.observers);
}

/** A reaction of the weak tracker, which gives each an `onStale` of its own. It has its reader's name. */
export function isWeakInput(graph: HeapGraph, reaction: number): boolean {
  return has(graph, reaction, fields.onStale);
}

/** From a source to the set of what read it. */
export const leadsToObservers = ({ name }: Edge): boolean => name === fields.observers;

/** From a derivation back to the list of what it read. */
export const leadsToSources = ({ name }: Edge): boolean => name === fields.sources;

/** The debug name without its serial number: `Search@3.results` is `Search.results`. */
export function debugName(graph: HeapGraph, node: number): string {
  return graph.text(graph.follow(node, fields.name)).replace(/@\d+/g, '');
}

/** The reactions that observe a computed, directly or through other computeds. */
export function reactionsOver(graph: HeapGraph, computed: number): number[] {
  const derivations = new Set([computed]);
  for (const derivation of derivations) {
    for (const observer of observersOf(graph, derivation)) derivations.add(observer);
  }
  return [...derivations].filter((node) => isReaction(graph, node));
}

function observersOf(graph: HeapGraph, source: number): number[] {
  const table = graph.follow(graph.follow(source, fields.observers), 'table');
  const members = table === undefined ? [] : graph.edges(table).map(({ to }) => to);
  return members.filter((member) => has(graph, member, fields.sources));
}

function has(graph: HeapGraph, node: number, field: string): boolean {
  return graph.type(node) === 'object' && graph.follow(node, field) !== undefined;
}
