import type { Edge, HeapGraph } from '../heap/heap-graph.js';
import { weakMapValue } from '../heap/strong-path.js';
import { behindProxy, tagInDocument } from '../jsdom/snapshot-names.js';
import type { Cause } from './cause.js';

/** The property in which `dom/engine/node-bindings.ts` keeps a node's bindings. */
const toBindings = '<symbol bindings>';

/** A bound element holds what it shows, by its bindings or as the owner of a mount. */
export function findViewCause(graph: HeapGraph, path: Edge[]): Cause | undefined {
  const isBound = (node: number): boolean =>
    graph.follow(behindProxy(graph, node), toBindings) !== undefined;
  const index = path.findIndex(
    ({ from, name, type }) => name === toBindings || (type === weakMapValue && isBound(from)),
  );
  // The root of a mount may be a shadow root, which the path reaches from an element.
  const tag = path
    .slice(0, index + 1)
    .map(({ from }) => tagInDocument(graph, from))
    .findLast(Boolean);
  if (!tag) return undefined;
  return {
    index,
    reason: `Its view is still mounted: a bound <${tag}> is in the document, and holds what it shows.`,
    remedy: 'Remove the view from the document, or dispose what mount or bind returned.',
  };
}
