import { createAtom, isObservable } from 'mobx';
import { isPlainData } from '../model/data.js';
import { noteDraftValue } from '../model/originals.js';
import { DraftMarks } from '../model/unreadable-text.js';
import { isObject } from '../support/arguments.js';
import type { Addition, DraftNode, NodeContext } from './draft-node.js';
import { nodeKindOf } from './node-kinds.js';
import { ObjectNode } from './object-node.js';

/** Each node that can be reached from the root, nearest first, with the nodes that hold it. */
export type Holders = Map<DraftNode, DraftNode[]>;

/** The nodes of one draft: one for each object that has been read, so identities and cycles hold. */
export class DraftGraph implements NodeContext {
  readonly isDeep: boolean;
  readonly root: DraftNode;
  readonly marks = new DraftMarks();
  readonly #bySource = new WeakMap<object, DraftNode>();
  readonly #byValue = new WeakMap<object, DraftNode>();
  readonly #edited = new Set<DraftNode>();
  readonly #editsChanged = createAtom('Draft');
  /** A plain model shares an object that it is given twice. An observable one makes two copies. */
  readonly #sharedAddition: Addition | undefined;
  #knowsModel = false;

  constructor(model: object, isDeep: boolean) {
    this.isDeep = isDeep;
    this.#sharedAddition = isObservable(model) ? undefined : new WeakMap();
    this.root = this.#register(new ObjectNode(this, model as Record<string, unknown>));
  }

  /** The nodes that have edits, whether or not they are still in the draft. Observable. */
  get edited(): ReadonlySet<DraftNode> {
    this.#editsChanged.reportObserved();
    return this.#edited;
  }

  /** Whether anything that can be reached differs from the model. Observable. */
  get hasChanges(): boolean {
    const unseen: DraftNode[] = [];
    for (const node of this.edited) {
      if (!isChangedPartOfModel(node)) continue;
      if (this.#isWhereLastSeen(node)) return true;
      unseen.push(node);
    }
    if (!unseen.length) return false;
    const reached = this.walk();
    return unseen.some((node) => reached.has(node));
  }

  /** The node of a value that this draft has handed out. */
  nodeOf(value: unknown): DraftNode | undefined {
    return this.isDeep ? this.#byValue.get(value as object) : undefined;
  }

  nodeFor(source: unknown): DraftNode | undefined {
    return this.#bySource.get(source as object);
  }

  readonly isOriginal = (value: unknown, original: unknown): boolean => {
    const node = this.nodeOf(value);
    return Object.is(value, original) || (!!node && !node.addition && node.source === original);
  };

  wrap(value: unknown, holder: DraftNode, key: unknown): unknown {
    return this.#standIn(value, holder.addition, holder, key);
  }

  admit(value: unknown, holder: DraftNode, key: unknown): unknown {
    if (!this.isDeep || !isPlainData(value)) return this.#standIn(value, undefined, holder, key);
    if (!this.#knowsModel && !this.#bySource.has(value)) {
      // It may be one of the model's own objects that the draft has yet to meet.
      this.#knowsModel = true;
      this.walk();
    }
    return this.#standIn(value, this.#sharedAddition ?? new WeakMap(), holder, key);
  }

  noteEdits(node: DraftNode): void {
    if (node.edits.size) this.#edited.add(node);
    else this.#edited.delete(node);
    this.#editsChanged.reportChanged();
  }

  /** Makes new data stand for what the model has stored. Call it in an action. */
  adopt(node: DraftNode, stored: object): void {
    node.adopt(stored);
    if (!this.#bySource.has(stored)) this.#bySource.set(stored, node);
    this.#editsChanged.reportChanged();
  }

  /** Drops the edits of each node, or of those that `which` picks. Call it in an action. */
  dropEdits(which: (node: DraftNode) => boolean = () => true): void {
    for (const node of [...this.#edited].filter(which)) {
      for (const key of [...node.edits.keys()]) node.drop(key);
    }
  }

  /** Reads the whole draft. Observable. */
  walk(): Holders {
    const holders: Holders = new Map([[this.root, []]]);
    if (!this.isDeep) return holders;
    for (const holder of holders.keys()) {
      for (const key of holder.keys()) {
        for (const node of this.nodesIn(holder, key)) {
          if (!holders.has(node)) {
            holders.set(node, []);
            node.seenAt = { holder, key };
          }
          holders.get(node)!.push(holder);
        }
      }
    }
    return holders;
  }

  /** The nodes that are directly in a field. */
  nodesIn(holder: DraftNode, key: unknown): DraftNode[] {
    return holder.partsOf(holder.read(key)).flatMap((part) => this.nodeOf(part) ?? []);
  }

  #standIn(
    value: unknown,
    addition: Addition | undefined,
    holder: DraftNode,
    key: unknown,
  ): unknown {
    if (!this.isDeep || !isObject(value)) return value;
    const node =
      this.#byValue.get(value) ??
      addition?.get(value) ??
      this.#bySource.get(value) ??
      this.#create(value, addition);
    if (!node) return value;
    node.seenAt ??= { holder, key };
    node.refresh();
    return node.value;
  }

  #create(source: object, addition: Addition | undefined): DraftNode | undefined {
    const Kind = nodeKindOf(source);
    if (!Kind) return undefined;
    return this.#register(
      new Kind(this, source as never, isPlainData(source) ? addition : undefined),
    );
  }

  #register(node: DraftNode): DraftNode {
    (node.addition ?? this.#bySource).set(node.source, node);
    this.#byValue.set(node.value, node);
    noteDraftValue(node.value, node);
    this.marks.cover(node.value);
    return node;
  }

  #isWhereLastSeen(start: DraftNode): boolean {
    const chain = new Set([start]);
    for (const node of chain) {
      if (node === this.root) return true;
      if (!node.seenAt?.holder.holds(node, node.seenAt.key)) return false;
      chain.add(node.seenAt.holder);
    }
    return false;
  }
}

/** New data is a change only by being in a field that has changed. */
export function isChangedPartOfModel(node: DraftNode): boolean {
  return !node.addition && node.changedKeys().length > 0;
}

/** These nodes, and all that lead to them through nodes that `passes`. */
export function withHolders(
  nodes: Iterable<DraftNode>,
  holders: Holders,
  passes: (holder: DraftNode) => boolean,
): Set<DraftNode> {
  const found = new Set(nodes);
  for (const node of found) {
    for (const holder of holders.get(node)!) if (passes(holder)) found.add(holder);
  }
  return found;
}
