import { isObject } from '../support/arguments.js';
import { isChangedPartOfModel, withHolders, type DraftGraph } from './draft-graph.js';
import { ABSENT, type DraftNode } from './draft-node.js';
import { isMachinery } from './node-kinds.js';

/** The top-level fields of a draft that have a change in them, as a new plain object. Observable. */
export function changesOf(graph: DraftGraph): object {
  const { root } = graph;
  if (!graph.hasChanges) return {};
  const keys = new Set(root.changedKeys() as (string | symbol)[]);
  if (!graph.isDeep) return Object.fromEntries([...keys].map((key) => [key, root.read(key)]));

  // A row that points back at the model does not change with the model's other fields.
  const holders = graph.walk();
  const edited = [...holders.keys()].filter((node) => node !== root && isChangedPartOfModel(node));
  const changed = withHolders(edited, holders, (holder) => holder !== root);
  for (const key of root.keys() as string[]) {
    if (graph.nodesIn(root, key).some((node) => changed.has(node))) keys.add(key);
  }

  const copies = new Map<DraftNode, object>();
  const copy = (value: unknown): unknown => {
    const node = graph.nodeOf(value);
    if (!node) return isSendable(value) ? value : undefined;
    if (!copies.has(node)) copies.set(node, node.blank());
    return copies.get(node);
  };
  const changes = Object.fromEntries([...keys].map((key) => [key, copy(root.read(key))]));
  for (const [node, target] of copies) {
    for (const [key, field] of fieldsOf(node)) {
      if (isSendable(field)) node.store(target, key, node.mapParts(field, copy));
    }
  }
  return changes;
}

/** The fields of a node as the model will have them: a `''` that is no change stays as it was. */
export function fieldsOf(node: DraftNode): Map<unknown, unknown> {
  const fields = new Map<unknown, unknown>();
  for (const key of node.keys()) {
    const field = node.read(key);
    const value = field === '' && !node.isChanged(key) ? node.original(key) : field;
    if (value !== ABSENT) fields.set(key, value);
  }
  return fields;
}

function isSendable(value: unknown): boolean {
  if (typeof value === 'function' || typeof value === 'symbol') return false;
  return !isObject(value) || !isMachinery(value);
}
