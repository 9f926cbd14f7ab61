import type { Edge, HeapGraph } from '../heap/heap-graph.js';
import { publicClassOf, tagInDocument } from '../jsdom/snapshot-names.js';

/** Code that holds the user's modules and tests for good reason: the runner, jsdom and ourselves. */
const harnessFiles = [
  /node_modules\/(vitest|vite|@vitest\/(?!spy)|@jest|jest-(?!mock)|mocha|jsdom)/,
  /^node:internal\/(test_runner|modules|process\/task_queues)/,
  /\/testing\/(find-retainers|expect-collected|leak-matchers|heap\/(heap-graph|snapshot-file))\.[jt]s$/,
];

/** The globals in which Vitest and Jest keep the tests. */
const harnessState = /^(__vitest|<symbol JEST_STATE)/;

/** Objects that the host keeps alive, so that how it does is of no interest. */
const hostRoots = new Map([
  ['Window', 'window'],
  ['Document', 'document'],
  ['Timeout', 'pending timer'],
  ['Immediate', 'pending timer'],
]);

/** Where a path starts to concern the user: the name of that root, and the edges that follow it. */
export function trimPath(graph: HeapGraph, path: Edge[]): { root: string; edges: Edge[] } {
  // An element in the document stays, whatever else on the path holds it.
  const toElement = path.findLastIndex(
    ({ to }) =>
      graph.type(to) === 'object' &&
      publicClassOf(graph, to).endsWith('Element') &&
      tagInDocument(graph, to),
  );
  if (toElement >= 0) {
    const unnamed = { ...path[toElement]!, type: 'internal', name: '' };
    return { root: 'document', edges: [unnamed, ...path.slice(toElement + 1)] };
  }

  const fromGlobal = graph.type(path[0]!.to) === 'object';
  let start = { root: fromGlobal ? 'global' : 'native code', edges: path.slice(1) };
  let inHarness = !fromGlobal;
  /** The package whose exports the path has gone into. */
  let entered: string | undefined;

  for (const [index, edge] of path.entries()) {
    const hostRoot =
      graph.type(edge.from) === 'object' && hostRoots.get(publicClassOf(graph, edge.from));
    if (hostRoot) {
      start = { root: hostRoot, edges: path.slice(index) };
      inHarness = harnessState.test(edge.name);
      if (hostRoot !== 'window') break;
    } else if (harnessState.test(edge.name)) {
      inHarness = true;
    } else if (inHarness && !entered && packageOf(fileOfModule(graph, path, index))) {
      const file = fileOfModule(graph, path, index);
      if (isHarness(file)) continue;
      entered = packageOf(file);
      start = {
        root: rootName(file),
        edges: [{ ...edge, type: 'internal', name: '' }, ...path.slice(index + 1)],
      };
    } else if (edge.type === 'context' || edge.name === 'parameters_and_registers') {
      const file = fileOfScope(graph, edge.from);
      if (!file) continue;
      // What leads from a package's exports to another's code is the holder, and must be shown.
      if (entered && packageOf(file) !== entered) break;
      if (inHarness) start = { root: rootName(file), edges: path.slice(index) };
      inHarness = isHarness(file) && start.root !== 'window';
      if (!inHarness && !file.startsWith('node:')) break;
    }
  }
  return start;
}

function isHarness(file: string): boolean {
  return harnessFiles.some((pattern) => pattern.test(file));
}

function rootName(file: string): string {
  const name = packageOf(file);
  return name && !isHarness(file) ? `package ${name}` : `scope of ${baseName(file)}`;
}

export function packageOf(file: string): string | undefined {
  return /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(file.replaceAll('\\', '/'))?.[1];
}

/** The file of a module, if this edge leads into its exports: in Node, Vitest or Jest. */
function fileOfModule(graph: HeapGraph, path: Edge[], index: number): string {
  const { from, name } = path[index]!;
  const isNative = graph.name(from) === 'system / SourceTextModule';
  if (!isNative && name !== 'exports') return '';
  return graph.text(graph.follow(isNative ? path[index - 1]?.from : from, /^(filename|url|id)$/));
}

/** The file of a function, or `''` for a built-in one. */
export function fileOfFunction(graph: HeapGraph, closure: number | undefined): string {
  const script = graph.follow(graph.follow(closure, 'shared'), /^script(_or_debug_info)?$/);
  return graph.text(graph.follow(script, 'name')).replaceAll('\\', '/');
}

export function baseName(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1);
}

/** A scope is either the captured variables of some closures, or a suspended call. */
export function fileOfScope(graph: HeapGraph, scope: number): string {
  return fileOfFunction(
    graph,
    graph.name(scope).startsWith('system')
      ? graph.closureOver(scope)
      : graph.follow(scope, 'function'),
  );
}
