import { noteCopies } from '../model/stored-copies.js';
import { isObject } from '../support/arguments.js';
import { fieldsOf } from './changes.js';
import { storableIn } from './deep-data.js';
import { withHolders, type DraftGraph, type Holders } from './draft-graph.js';
import type { DraftNode } from './draft-node.js';
import { nodeKindOf } from './node-kinds.js';

type Field = [holder: DraftNode, key: unknown, field: unknown];

/**
 * Takes the plain objects and lists that were added to a deep draft into the model.
 *
 * One that has edits goes in as a copy with those edits, so a template row is never changed. MobX may
 * store a copy of its own. Either way the node then stands for what was stored, so that a row keeps
 * its element, its touched state and what was typed in it during a save.
 */
export class NewData {
  readonly #graph: DraftGraph;
  /** The fields of each new node, as they were when the commit was planned. */
  readonly #fields = new Map<DraftNode, Map<unknown, unknown>>();
  readonly #copied: Set<DraftNode>;
  readonly #onAdopted: (node: DraftNode) => void;

  constructor(
    graph: DraftGraph,
    holders: Holders,
    changed: Iterable<DraftNode>,
    onAdopted: (node: DraftNode) => void,
  ) {
    this.#graph = graph;
    this.#onAdopted = onAdopted;
    const isNew = (node: DraftNode): boolean => !!node.addition;
    for (const node of holders.keys()) if (isNew(node)) this.#fields.set(node, fieldsOf(node));
    this.#copied = withHolders([...changed].filter(isNew), holders, isNew);
  }

  /** Writes a field of the model, with no stand-in left in it. */
  write(node: DraftNode, key: unknown, field: unknown): void {
    this.#store(node, key, field);
    if (!this.#graph.isDeep)
      return isObject(field) ? noteCopies(field, node.original(key)) : undefined;
    // Queues, here and below, since new data may nest deeper than the stack.
    const fields: Field[] = [[node, key, field]];
    for (const next of fields) this.#adoptIn(next, fields);
  }

  #store(holder: DraftNode, key: unknown, field: unknown): void {
    const copies = new Map<DraftNode, object>();
    const unwrap = (part: unknown): unknown => {
      const node = this.#graph.nodeOf(part);
      if (!node) return part;
      if (!node.addition || !this.#copied.has(node)) return node.source;
      // MobX would copy a shared object twice and a cycle for ever. `#adoptIn` puts these right.
      return copies.has(node) ? {} : copies.set(node, node.blank()).get(node);
    };
    const value = holder.mapParts(field, unwrap);
    for (const [node, copy] of copies) {
      for (const [name, inner] of this.#fields.get(node)!)
        node.store(copy, name, node.mapParts(inner, unwrap));
    }
    holder.store(holder.source, key, storableIn(holder.source, key, value));
  }

  /** Pairs the new nodes in a field with what the model has stored there. */
  #adoptIn([holder, key, field]: Field, queue: Field[]): void {
    const parts = holder.partsOf(field);
    const stored = holder.partsOf(holder.original(key));
    if (stored.length !== parts.length) return;
    let isShared = false;
    for (const [index, part] of parts.entries()) {
      const node = this.#graph.nodeOf(part);
      const fields = node && this.#fields.get(node);
      const object = stored[index];
      if (!node || !fields) continue;
      if (!node.addition) {
        isShared ||= object !== node.source;
      } else if (isObject(object) && nodeKindOf(object) === node.constructor) {
        if (this.#adopt(node, object, fields))
          for (const inner of fields) queue.push([node, ...inner]);
      }
    }
    if (isShared && !Object.isFrozen(holder.source)) this.#store(holder, key, field);
  }

  #adopt(node: DraftNode, stored: object, fields: Map<unknown, unknown>): boolean {
    // A setter may have sorted the list, or stored something else.
    const differs = ([key, field]: [unknown, unknown]): boolean =>
      typeof key === 'string' && !isObject(field) && !Object.is(field, Reflect.get(stored, key));
    if (!(node.value instanceof Map) && [...fields].some(differs)) return false;
    // An edited one is no longer the item that was picked, and may hold parts of the draft.
    if (!this.#copied.has(node)) noteCopies(node.source, stored);
    this.#graph.adopt(node, stored);
    this.#onAdopted(node);
    return true;
  }
}
