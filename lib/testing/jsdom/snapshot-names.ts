// How jsdom's objects look in a heap snapshot.
import type { Edge, HeapGraph } from '../heap/heap-graph.js';
import type { Side } from './internals.js';

const edgeTo = (side: Side): string => `<symbol ${side}>`;
const toTree = '<symbol DOM SymbolTree>';
const toListeners = '_eventListeners';
const innerEdges = [edgeTo('impl'), edgeTo('wrapper'), toTree, toListeners, 'objectReference'];

const treeEdges = new Map([
  ['parent', 'parentNode'],
  ['firstChild', 'firstChild'],
  ['lastChild', 'lastChild'],
  ['nextSibling', 'nextSibling'],
  ['previousSibling', 'previousSibling'],
  ['childIndexCachedUpTo', 'child'],
]);

/** Whether an edge only joins the parts of what the user knows as one object. */
export function isInnerEdge({ name }: Edge): boolean {
  return innerEdges.includes(name);
}

/** The DOM's name for an edge from one node of a tree to another. */
export function treeEdgeName(graph: HeapGraph, { from, name }: Edge): string | undefined {
  return graph.name(from) === 'SymbolTreeNode' ? treeEdges.get(name) : undefined;
}

/** The class that the user knows an object by, or `''` for one that only jsdom knows. */
export function publicClassOf(graph: HeapGraph, node: number): string {
  const name = graph.name(node);
  if (name === 'SymbolTreeNode' || name === 'EventTargetImpl') return '';
  const isImpl = name.endsWith('Impl') && graph.follow(node, edgeTo('wrapper')) !== undefined;
  return isImpl ? name.slice(0, -'Impl'.length) : name;
}

/**
 * If `edges[start]` leads to the listeners of a target: the type of the event, and the index of the
 * edge to the user's function. Between them lie a list, a record and jsdom's own function.
 */
export function listenerAt(
  graph: HeapGraph,
  edges: Edge[],
  start: number,
): { type: string; end: number } | undefined {
  if (edges[start]!.name !== toListeners) return undefined;
  const end = edges.findIndex(({ from }, index) => index > start && graph.type(from) === 'closure');
  if (end < 0 || !isInnerEdge(edges[end]!)) return undefined;
  return { type: edges[start + 1]!.name, end };
}

/** Each form and select is a proxy. This gives the object behind one, and any other node as it is. */
export function behindProxy(graph: HeapGraph, node: number): number {
  if (!/^(system \/ JS)?Proxy$/.test(graph.name(node))) return node;
  const isWrapper = ({ to }: Edge): boolean => graph.follow(to, edgeTo('impl')) !== undefined;
  return graph.edges(node).find(isWrapper)?.to ?? node;
}

/** The tag of an element that is in a window's document. For anything else, `undefined`. */
export function tagInDocument(graph: HeapGraph, element: number): string | undefined {
  const impl = graph.follow(behindProxy(graph, element), edgeTo('impl')) ?? element;
  const tag = graph.text(graph.follow(impl, '_localName'));
  if (!tag) return undefined;
  let root = impl;
  for (let node: number | undefined = impl; node !== undefined; node = parentOf(graph, node))
    root = node;
  return objectAt(graph, root, '_defaultView') === undefined ? undefined : tag;
}

function parentOf(graph: HeapGraph, impl: number): number | undefined {
  return objectAt(graph, graph.follow(impl, toTree), 'parent') ?? objectAt(graph, impl, '_host');
}

/** Follows an edge unless it leads to `null`, which is a node of a snapshot too. */
function objectAt(graph: HeapGraph, node: number | undefined, name: string): number | undefined {
  const value = graph.follow(node, name);
  return value === undefined || /^(system \/ Oddball|null|undefined)$/.test(graph.name(value))
    ? undefined
    : value;
}
