import type { Edge, HeapGraph } from '../heap/heap-graph.js';
import { weakMapValue } from '../heap/strong-path.js';
import { behindProxy, tagInDocument } from '../jsdom/snapshot-names.js';
import { fileOfScope, packageOf } from './path-start.js';

/** Why a path holds its target, in the user's terms. */
export interface Cause {
  /** The index of the edge that it starts at. */
  index: number;
  reason: string;
  remedy: string;
}

/** Looks along a path for one kind of cause. */
export type FindCause = (graph: HeapGraph, path: Edge[]) => Cause | undefined;

const asThis = 'as the `this` of a call. weakbind calls each handler with its owner as `this`';

/** What each list of a Vitest or Jest mock records. */
const records = new Map([
  ['contexts', asThis],
  ['instances', asThis],
  ['calls', 'as an argument'],
  ['results', 'as a result'],
  ['settledResults', 'as a result'],
]);

/** A mock keeps all that went into each call, and all that came out. */
export function findMockCause(graph: HeapGraph, path: Edge[]): Cause | undefined {
  const index = path.findLastIndex(
    ({ from, name }) =>
      records.has(name) && graph.follow(from, 'invocationCallOrder') !== undefined,
  );
  if (index < 0) return undefined;
  const { name } = path[index]!;
  // Each `this` is in both lists, and users know the one.
  const list = name === 'instances' ? 'contexts' : name;
  return {
    index,
    reason: `A mock or a spy holds it in mock.${list}, where it was recorded ${records.get(name)}.`,
    remedy:
      'Call mockClear() on the mock before the check, or count the calls with a plain function.',
  };
}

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

/** Before version 5, the closures that `observer` makes in a component's first render share that render. */
export function findObserverCause(graph: HeapGraph, path: Edge[]): Cause | undefined {
  const index = path.findIndex(
    ({ from, name }) =>
      /^render(Result)?$/.test(name) && packageOf(fileOfScope(graph, from)) === 'mobx-react-lite',
  );
  if (index < 0) return undefined;
  return {
    index,
    reason:
      "mobx-react-lite holds it: observer keeps all that a component's first render captured, until the component unmounts. That is one view model at most.",
    remedy:
      'Unmount the component. To free it sooner, give the component a key in place of the deps, or update to mobx-react-lite 5.',
  };
}
