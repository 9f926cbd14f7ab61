import { isObject } from '../support/arguments.js';
import { mostLevels, refuseDepth, storableIn } from './deep-data.js';
import type { DraftGraph, Holders } from './draft-graph.js';
import type { DraftNode, Edit } from './draft-node.js';
import { NewData } from './new-data.js';
import { copyPlain, equalsCopy } from './sameness.js';

interface Write {
  readonly value: unknown;
  readonly edit: Edit | undefined;
  /** In a shallow draft's save, the value as it was sent. */
  sent?: unknown;
}

/** A draft's changes as they are at one moment, to be written to the model then or later. */
export class Commit {
  readonly #graph: DraftGraph;
  readonly #writes = new Map<DraftNode, Map<unknown, Write>>();
  readonly #newData: NewData;

  /** Call it in an action. */
  constructor(graph: DraftGraph) {
    this.#graph = graph;
    graph.rebase();
    const holders = graph.walk();
    if (graph.isDeep) checkDepth(holders);
    else for (const [key, { value }] of graph.root.edits) storableIn(graph.root.source, key, value);
    // From the inside out, so that a setter is given an object that has its edits already.
    for (const node of [...holders.keys()].reverse()) {
      const keys = new Set([...node.changedKeys(), ...this.#keysWithStandIns(node)]);
      for (const key of keys) this.#plan(node, key);
    }
    for (const node of holders.keys()) {
      for (const key of node.edits.keys()) if (this.#mustPart(node, key)) this.#plan(node, key);
    }
    this.#newData = new NewData(graph, holders, this.#writes.keys(), (node) => this.#drop(node));
  }

  /** Says that the changes are on their way to a server, and will be written when it answers. */
  markSaving(): void {
    for (const writes of this.#writes.values()) {
      for (const write of writes.values()) {
        if (write.edit) write.edit.isSaving = true;
        if (!this.#graph.isDeep && isObject(write.value)) write.sent = copyPlain(write.value);
      }
    }
  }

  /** Writes the changes, which the `older` commits then leave alone. Call it in an action. */
  apply(older: readonly Commit[]): void {
    for (const commit of older) commit.#yieldTo(this);
    // New data is written as a part of the field that it is in.
    for (const [node, writes] of [...this.#writes].filter(([node]) => !node.addition)) {
      for (const [key, { value, edit, sent }] of writes) {
        const isAsSent = sent === undefined || equalsCopy(value, sent);
        this.#newData.write(node, key, isAsSent ? value : sent);
        if (isAsSent && node.edits.get(key) === edit) node.drop(key);
        node.noteStored(key);
      }
    }
  }

  #plan(node: DraftNode, key: unknown): void {
    const writes = this.#writes.get(node) ?? new Map<unknown, Write>();
    this.#writes.set(node, writes.set(key, { value: node.read(key), edit: node.editOf(key) }));
  }

  /** In `new Line(draft.value.product)`, a part of the draft is in an object bound for the model. */
  #keysWithStandIns(node: DraftNode): unknown[] {
    if (!this.#graph.isDeep) return [];
    const isStandIn = (part: unknown): boolean => !!this.#graph.nodeOf(part);
    return node.keys().filter((key) => node.partsOf(node.original(key)).some(isStandIn));
  }

  /** An equal list is no change, unless the model's list is shared, and changes by another way. */
  #mustPart(node: DraftNode, key: unknown): boolean {
    if (!this.#graph.isDeep || !node.editOf(key)) return false;
    const before = this.#graph.nodeFor(node.original(key));
    return !!before && this.#writes.has(before);
  }

  /** Drops the edits of a node that this commit took, and keeps the newer ones. */
  #drop(node: DraftNode): void {
    for (const [key, { edit }] of this.#writes.get(node) ?? []) {
      if (node.edits.get(key) === edit) node.drop(key);
    }
  }

  #yieldTo(newer: Commit): void {
    for (const [node, writes] of newer.#writes) {
      for (const key of writes.keys()) this.#writes.get(node)?.delete(key);
    }
  }
}

function checkDepth(holders: Holders): void {
  const depths = new Map<DraftNode, number>();
  for (const [node, [holder]] of holders) {
    const depth = node.addition ? (depths.get(holder!) ?? 0) + 1 : 0;
    if (depth > mostLevels) refuseDepth();
    depths.set(node, depth);
  }
}
