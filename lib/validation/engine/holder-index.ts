import { entriesOf, isData, isList, isMap, peekField } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import { sameItems } from '../../support/same-items.js';
import { MAX_PATH_LENGTH, type Key } from '../rules/issue.js';
import { leavesOf, type Step } from '../rules/rule.js';
import type { FieldNode } from './field-node.js';
import { memo } from './graph.js';
import { RuledPlaces } from './ruled-places.js';

type Index = Map<unknown, FieldNode>;

/**
 * Finds where an object is in the model. Mostly `RuledPlaces` knows. Each of two indexes of the whole
 * model is built when it does not, and again only when an object is added, moved or removed.
 */
export class HolderIndex {
  readonly #root: FieldNode;
  readonly #places: RuledPlaces;
  /** What `nested` and `each` reach first. It wins, for that is where the object's issues are. */
  readonly #ruled: () => Index;
  /** All the model's data, where a schema or a server may find an issue. */
  readonly #all: () => Index;
  readonly #branches = new WeakMap<FieldNode, () => FieldNode[]>();

  constructor(root: FieldNode, step: Step) {
    const { graph } = root;
    this.#root = root;
    this.#places = new RuledPlaces(root, step);
    this.#ruled = graph.whileRead(() => {
      const index: Index = new Map([[root.value, root]]);
      graph.round();
      reach(index, root, [step]);
      return index;
    });
    this.#all = graph.whileRead(() => {
      const ruled = this.#ruled();
      const rows = new Set<unknown>();
      this.#explore(ruled, rows);
      return this.#explore(ruled, rows);
    });
  }

  nodeOf(holder: object): FieldNode | undefined {
    return this.ruledNodeOf(holder) ?? this.#all().get(holder);
  }

  /** The same, among the objects that the rules reach. */
  ruledNodeOf(holder: object): FieldNode | undefined {
    if (holder === this.#root.value) return this.#root;
    return this.#places.nodeOf(holder) ?? this.#ruled().get(holder);
  }

  /**
   * Breadth first, so an object that points back at its parent changes nothing. A property that
   * holds one of `rows`, such as `selected`, comes last: a row belongs in its list. Rows are only
   * known once met, so this adds to `rows`, and it takes a second pass to be right.
   */
  #explore(ruled: Index, rows: Set<unknown>): Index {
    const index = new Map(ruled);
    const queue = [...index.values()];
    const aliases: FieldNode[] = [];
    const claim = (node: FieldNode): void => {
      if (index.has(node.value) || node.depth >= MAX_PATH_LENGTH) return;
      index.set(node.value, node);
      queue.push(node);
    };

    for (let next = 0, alias = 0; next < queue.length; next++) {
      const inList = isList(queue[next]!.value);
      for (const branch of this.#branchesOf(queue[next]!)) {
        if (inList) rows.add(branch.value);
        if (inList || !rows.has(branch.value)) claim(branch);
        else aliases.push(branch);
      }
      while (next + 1 === queue.length && alias < aliases.length) claim(aliases[alias++]!);
    }
    return index;
  }

  /** The nodes in this one that hold data. */
  #branchesOf(node: FieldNode): FieldNode[] {
    let branches = this.#branches.get(node);
    if (!branches) this.#branches.set(node, (branches = memo(() => branch(node), sameItems)));
    return branches();
  }
}

function branch(node: FieldNode): FieldNode[] {
  const { graph, value } = node;
  graph.round();
  if (isList(value)) return node.rows.nodes.filter((row) => isData(row.value));
  if (!isObject(value)) return [];
  const keys = node.track(() =>
    entriesOf(value).flatMap(([key, part]) => (isData(part) ? [key] : [])),
  );
  return keys.map((key) => node.property(key));
}

/** Goes wherever the rules might, whatever their conditions and earlier errors say now. */
function reach(index: Index, node: FieldNode, steps: readonly Step[]): void {
  for (const step of leavesOf(steps)) {
    if (step.kind !== 'rows' && step.kind !== 'fields') continue;
    const { value } = node;
    if (!isObject(value) || node.depth >= MAX_PATH_LENGTH) return;
    if ((index.get(value) ?? node) !== node) return;
    index.set(value, node);

    if (step.kind === 'rows') for (const row of node.rows.nodes) reach(index, row, step.steps);
    else for (const [key, inner] of step.fields) reach(index, node.property(key), inner);
  }
}

/**
 * Whether an issue could ever be at a path in `value`. A rule or a schema can give one, and so can a
 * server or unreadable text, at any field that the model has or may come to have.
 */
export function covers(steps: readonly Step[], value: unknown, path: readonly Key[]): boolean {
  const [key, ...rest] = path;
  const leaves = leavesOf(steps);
  if (key === undefined || leaves.some(({ kind }) => kind === 'schema')) return true;

  const isIndex = /^\d+$/.test(`${key}`);
  const inner = leaves.flatMap((step) => {
    if (step.kind === 'rows') return isIndex ? [step.steps] : [];
    const named = step.kind === 'fields' && step.fields.get(`${key}`);
    return named ? [named] : [];
  });
  const part = isObject(value) ? peekField(value, key) : undefined;
  if (inner.length) return covers(inner.flat(), part, rest);
  if (value == null) return true;
  const hasField = isList(value) ? isIndex : isMap(value) || (isData(value) && key in value);
  return hasField && covers([], part, rest);
}
