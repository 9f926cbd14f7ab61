import { noteCopies } from '../model/stored-copies.js';
import { isObject } from '../support/arguments.js';
import { fieldsOf } from './changes.js';
import { withHolders, type DraftGraph, type Holders } from './draft-graph.js';
import type { DraftNode } from './draft-node.js';
import { nodeKindOf } from './node-kinds.js';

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
    if (this.#graph.isDeep) this.#adoptIn(node, key, field);
    else if (isObject(field)) noteCopies(field, node.original(key));
  }

  #store(node: DraftNode, key: unknown, field: unknown): void {
    const given = new Set<DraftNode>();
    node.store(
      node.source,
      key,
      node.mapParts(field, (part) => this.#unwrap(part, given)),
    );
  }

  #unwrap(part: unknown, given: Set<DraftNode>): unknown {
    const node = this.#graph.nodeOf(part);
    if (!node) return part;
    if (!node.addition || !this.#copied.has(node)) return node.source;
    // MobX would copy a shared object twice and a cycle for ever. `#adoptIn` puts these right.
    if (given.has(node)) return {};
    given.add(node);
    const copy = node.blank();
    for (const [key, field] of this.#fields.get(node)!) {
      node.store(
        copy,
        key,
        node.mapParts(field, (inner) => this.#unwrap(inner, given)),
      );
    }
    return copy;
  }

  /** Pairs the new nodes in a field with what the model has stored there. */
  #adoptIn(holder: DraftNode, key: unknown, field: unknown): void {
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
        this.#adopt(node, object, fields);
      }
    }
    if (isShared && !Object.isFrozen(holder.source)) this.#store(holder, key, field);
  }

  #adopt(node: DraftNode, stored: object, fields: Map<unknown, unknown>): void {
    // A setter may have sorted the list, or stored something else.
    const differs = ([key, field]: [unknown, unknown]): boolean =>
      typeof key === 'string' && !isObject(field) && !Object.is(field, Reflect.get(stored, key));
    if (!(node.value instanceof Map) && [...fields].some(differs)) return;
    // An edited one is no longer the item that was picked, and may hold parts of the draft.
    if (!this.#copied.has(node)) noteCopies(node.source, stored);
    this.#graph.adopt(node, stored);
    this.#onAdopted(node);
    for (const [key, field] of fields) this.#adoptIn(node, key, field);
  }
}
