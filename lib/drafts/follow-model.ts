import { transaction } from 'mobx';
import { dataKeys, partsOf, peekField } from '../model/data.js';
import { warn } from '../support/explanations.js';
import type { DraftNode } from './draft-node.js';
import { ITEMS } from './items-node.js';
import { nodeKindOf } from './node-kinds.js';
import { ObjectNode } from './object-node.js';
import { identifyBy, successorsOf, type KeyOf } from './successors.js';

/** What following a reload needs of a draft's graph. */
interface Nodes {
  readonly root: DraftNode;
  readonly edited: DraftNode[];
  nodeFor(source: unknown): DraftNode | undefined;
  adopt(node: DraftNode, source: object): void;
  create(source: object): DraftNode | undefined;
}

/** Gives the node of each object that the model has replaced to its successor. */
export function followModel(nodes: Nodes, keyOf: KeyOf | undefined): void {
  const identify = identifyBy(keyOf);
  const withEdits = new Set(nodes.edited);
  for (const node of withEdits) if (node.seenAt) withEdits.add(node.seenAt.holder);
  let inModel: Set<unknown> | undefined;
  const holders = new Set([nodes.root]);
  transaction(() => {
    for (const holder of holders) {
      for (const [key, before] of holder.known) {
        const now = holder.objectsAt(key);
        const pairs = successorsOf(before, now, (it) => identify(it, key === ITEMS));
        for (const [gone, successor] of pairs) {
          const node = nodes.nodeFor(gone);
          if (!node || nodes.nodeFor(successor)) continue;
          inModel ??= objectsIn(nodes.root.source);
          // An object that has only moved keeps its edits.
          if (inModel.has(gone)) continue;
          handOver(nodes, node, successor);
          before.delete(gone);
        }
        for (const object of now) holders.add(nodes.nodeFor(object) ?? holder);
        // A reload may empty a list first, and bring its rows back later.
        for (const gone of before) if (withEdits.has(nodes.nodeFor(gone)!)) now.add(gone);
        holder.known.set(key, now);
      }
    }
  });
}

function handOver(nodes: Nodes, node: DraftNode, successor: object): void {
  if (node.edits.size || node instanceof ObjectNode) return nodes.adopt(node, successor);
  // A list with no edit gets a new stand-in, so that those who compare see the change.
  nodes.create(successor)!.known = new Map(node.known);
  node.seenAt = undefined;
}

/** All the objects in a model. */
function objectsIn(model: object): Set<unknown> {
  const objects = new Set<unknown>([model]);
  for (const object of objects as Set<object>) {
    const parts = partsOf(object) ?? dataKeys(object).map((key) => peekField(object, key));
    for (const part of parts) if (nodeKindOf(part)) objects.add(part);
  }
  return objects;
}

/**
 * Tells of edited objects that have left the draft because the model dropped them. One that the user
 * has cut is no loss: it is still in the model, or a commit took it out.
 */
export function warnOfLosses(left: DraftNode[], root: DraftNode, hasKey: boolean): void {
  if (!left.length) return;
  const inModel = objectsIn(root.source);
  const { length } = left.filter((node) => !inModel.has(node.source) && wasInModel(node));
  if (!length) return;
  const objects = length > 1 ? `${length} objects` : 'an object';
  const remedy = hasKey
    ? 'No object with the same key took its place.'
    : "If a reload replaced it, give the draft a key, as in { deep: true, key: 'id' }, and the edits carry over.";
  warn(`A draft has dropped the edits of ${objects} that left its model. ${remedy}`);
}

function wasInModel(start: DraftNode): boolean {
  const chain = new Set([start]);
  for (const { seenAt, source } of chain) {
    if (seenAt && !seenAt.holder.known.get(seenAt.key)?.has(source)) return false;
    if (seenAt) chain.add(seenAt.holder);
  }
  return true;
}
