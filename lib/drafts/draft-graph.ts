import { createAtom, isObservable, untracked } from 'mobx';
import { WeakValue } from '../lifetime/weak-cell.js';
import { isPlainData } from '../model/data.js';
import { noteDraftValue } from '../model/originals.js';
import { DraftMarks } from '../model/unreadable-text.js';
import { isObject } from '../support/arguments.js';
import { explains } from '../support/explanations.js';
import type { Addition, DraftNode, NodeContext } from './draft-node.js';
import { followModel, warnOfLosses } from './follow-model.js';
import { ModelWatch } from './model-watch.js';
import { isMachinery, nodeKindOf } from './node-kinds.js';
import { ObjectNode } from './object-node.js';
import type { KeyOf } from './successors.js';

/** Each node that can be reached from the root, nearest first, with the nodes that hold it. */
export type Holders = Map<DraftNode, DraftNode[]>;

/** The nodes of one draft: one for each object that has been read, so identities and cycles hold. */
export class DraftGraph implements NodeContext {
  readonly isDeep: boolean;
  readonly root: DraftNode;
  readonly marks = new DraftMarks();
  readonly #bySource = new WeakMap<object, DraftNode>();
  readonly #byValue = new WeakMap<object, DraftNode>();
  /** The nodes with edits that were in the draft when it was last walked, or have been edited since. */
  readonly #edited = new Set<DraftNode>();
  /** The others. A row that is put back has its edits, and one that is let go takes them with it. */
  readonly #departed = new Set<WeakValue<DraftNode>>();
  readonly #editsChanged = createAtom('Draft');
  readonly #keyOf: KeyOf | undefined;
  /** A plain model shares an object that it is given twice. An observable one makes two copies. */
  readonly #plainAddition: Addition = new WeakMap();
  #knowsModel = false;
  readonly #watch = new ModelWatch(
    (object, key) => {
      const node = this.#bySource.get(object);
      return !!node && (node.edits.has(key) || node.known.has(key));
    },
    () => this.rebase(),
  );

  constructor(model: object, isDeep: boolean, keyOf: KeyOf | undefined) {
    this.isDeep = isDeep;
    this.#keyOf = keyOf;
    this.root = this.#register(new ObjectNode(this, model as Record<string, unknown>));
  }

  /** The nodes that have edits, whether or not they are still in the draft. */
  get edited(): DraftNode[] {
    const departed = [...this.#departed].flatMap((node) => node.find()?.value ?? []);
    return [...new Set([...this.#edited, ...departed])];
  }

  /** Whether anything that can be reached differs from the model. Observable. */
  get hasChanges(): boolean {
    this.#editsChanged.reportObserved();
    let mustWalk = this.#departed.size > 0;
    for (const node of this.#edited) {
      if (node.addition) continue;
      if (!this.#isWhereLastSeen(node)) {
        mustWalk = true;
        break;
      }
      if (isChangedPartOfModel(node)) return true;
    }
    return mustWalk && [...this.walk().keys()].some(isChangedPartOfModel);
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
    const isNews = this.isDeep && isObject(value) && !holder.addition && !this.#byValue.has(value);
    if (isNews && !holder.known.get(key)?.has(value)) untracked(() => this.#learn(holder, key));
    return this.#standIn(value, holder.addition, holder, key);
  }

  admit(value: unknown, holder: DraftNode, key: unknown): unknown {
    if (!this.isDeep || !isPlainData(value)) return this.#standIn(value, undefined, holder, key);
    if (!this.#knowsModel && !this.#bySource.has(value)) {
      // It may be one of the model's own objects that the draft has yet to meet.
      this.#knowsModel = true;
      this.walk();
    }
    return this.#standIn(
      value,
      isObservable(this.root.source) ? new WeakMap() : this.#plainAddition,
      holder,
      key,
    );
  }

  noteEdits(node: DraftNode, key: unknown): void {
    if (node.edits.size) this.#edited.add(node);
    else this.#edited.delete(node);
    if (this.#edited.size) this.#watchWayTo(node, key);
    else this.#watch.clear();
    this.#editsChanged.reportChanged();
  }

  /** Compares each edit with what the model has now. Call it in an action. */
  rebase(): void {
    this.#followModel();
    const edited = [...this.#edited];
    // To look for one row costs about as much as its list, so for many, one walk is cheaper.
    if (edited.length > 32 || !edited.every((node) => this.#isWhereLastSeen(node))) this.walk();
    for (const node of edited) for (const key of [...node.edits.keys()]) node.rebase(key);
    this.#watch.clear();
    for (const node of this.#edited)
      for (const key of node.edits.keys()) this.#watchWayTo(node, key);
  }

  /** Makes a node stand for another object: what the model has stored of new data, or a successor. */
  adopt(node: DraftNode, source: object): void {
    if (!node.addition) this.#bySource.delete(node.source);
    if (!this.#bySource.has(source)) this.#bySource.set(source, node);
    node.adopt(source);
    this.#editsChanged.reportChanged();
  }

  /** Goes on over MobX's copy of the model. Call it in an action. */
  moveTo(copy: object): void {
    const pairs = new Map([[this.root.source, copy]]);
    for (const [old, copied] of pairs) {
      const node = this.#bySource.get(old);
      if (!node) continue;
      const partsIn = (): unknown[] =>
        [...node.known.keys()].flatMap((key) => node.partsOf(node.original(key)));
      const before = partsIn();
      this.adopt(node, copied);
      for (const [at, part] of partsIn().entries()) {
        if (isObject(part) && isObject(before[at]) && part !== before[at])
          pairs.set(before[at], part);
      }
      node.known.clear();
    }
  }

  /** Call it in an action. */
  dropEdits(nodes: Iterable<DraftNode>): void {
    for (const node of nodes) for (const key of [...node.edits.keys()]) node.drop(key);
  }

  /** Reads the whole draft. Observable. */
  walk(): Holders {
    const holders: Holders = new Map([[this.root, []]]);
    if (!this.isDeep) return holders;
    untracked(() => this.#followModel());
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
    untracked(() => this.#sortEdited(holders));
    return holders;
  }

  /** The nodes that are directly in a field. */
  nodesIn(holder: DraftNode, key: unknown): DraftNode[] {
    return holder.partsOf(holder.read(key)).flatMap((part) => this.nodeOf(part) ?? []);
  }

  #watchWayTo(edited: DraftNode, key: unknown): void {
    this.#watch.add(edited.original(key));
    const chain = new Set([edited]);
    for (const node of chain) {
      this.#watch.add(node.source);
      if (node.seenAt) chain.add(node.seenAt.holder);
    }
  }

  /** For a field in which an object has turned up that the draft has not seen there. */
  #learn(holder: DraftNode, key: unknown): void {
    if (holder.known.has(key)) this.#followModel();
    holder.known.set(key, new Set([...(holder.known.get(key) ?? []), ...holder.objectsAt(key)]));
    // A resource has no listeners, so this is the first news of its reload.
    if (isMachinery(holder.source)) this.#watch.noteChange();
  }

  #followModel(): void {
    followModel(this, this.#keyOf);
  }

  #sortEdited(holders: Holders): void {
    const left = [...this.#edited].filter((node) => !holders.has(node));
    const edited = this.edited.filter((node) => node.edits.size);
    this.#edited.clear();
    this.#departed.clear();
    for (const node of edited) {
      if (holders.has(node)) this.#edited.add(node);
      // A list that was replaced by one like the model's is itself like the model's again.
      else if (isUndone(node, holders)) this.dropEdits([node]);
      else this.#departed.add(new WeakValue(node));
    }
    if (explains) warnOfLosses(left.filter(isChangedPartOfModel), this.root, !!this.#keyOf);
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
      this.create(value, addition);
    if (!node) return value;
    node.seenAt ??= { holder, key };
    node.refresh();
    return node.value;
  }

  /** Makes the node of an object, if it is of a kind that a draft can edit. */
  create(source: object, addition?: Addition): DraftNode | undefined {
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

function isUndone({ seenAt, source }: DraftNode, holders: Holders): boolean {
  if (!seenAt || !holders.has(seenAt.holder)) return false;
  const { holder, key } = seenAt;
  return holder.original(key) === source && !holder.isChanged(key);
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
