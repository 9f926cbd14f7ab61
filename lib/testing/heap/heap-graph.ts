import { takeSnapshot, type Snapshot } from './snapshot-file.js';

/** One reference, between nodes that are known by their index. */
export interface Edge {
  from: number;
  to: number;
  /** `property`, `element`, `context` (a captured variable), `weak`, or one of V8's own kinds. */
  type: string;
  name: string;
}

/** The heap at one moment. Node 0 is the root. */
export class HeapGraph {
  readonly size: number;
  readonly #data: Snapshot;
  readonly #nodeFields: string[];
  /** Where each node's edges start. They end where those of the next node start. */
  readonly #firstEdge: Uint32Array;
  /** By scope. Made when it is first needed. */
  #closures: Map<number, number> | undefined;

  /** Takes a snapshot, which collects garbage first. */
  constructor() {
    this.#data = takeSnapshot();

    const { node_fields, edge_fields } = this.#data.meta;
    this.#nodeFields = node_fields;
    this.size = this.#data.nodes.length / node_fields.length;
    this.#firstEdge = new Uint32Array(this.size + 1);
    for (let node = 0; node < this.size; node++) {
      const length = this.#field(node, 'edge_count') * edge_fields.length;
      this.#firstEdge[node + 1] = this.#firstEdge[node]! + length;
    }
  }

  /** `object`, `closure`, or one of V8's own kinds. */
  type(node: number): string {
    return this.#data.meta.node_types[0][this.#field(node, 'type')]!;
  }

  /** The class of an object, or the name of a function. */
  name(node: number): string {
    return this.#data.string(this.#field(node, 'name'));
  }

  /** The text of a string, which V8 may keep as a pair of parts. */
  text(node: number | undefined): string {
    if (node === undefined) return '';
    if (this.type(node) !== 'concatenated string') return this.name(node);
    return this.text(this.follow(node, 'first')) + this.text(this.follow(node, 'second'));
  }

  id(node: number): number {
    return this.#field(node, 'id');
  }

  edges(from: number): Edge[] {
    const found: Edge[] = [];
    this.visit(from, (at) => void found.push(this.edgeAt(from, at)));
    return found;
  }

  /** Calls back with the position of each of a node's edges, its type and its end. It makes no object. */
  visit(from: number, callback: (at: number, type: string, to: number) => void): void {
    const { edges, meta } = this.#data;
    for (
      let at = this.#firstEdge[from]!;
      at < this.#firstEdge[from + 1]!;
      at += meta.edge_fields.length
    ) {
      callback(at, meta.edge_types[0][edges[at]!]!, edges[at + 2]! / this.#nodeFields.length);
    }
  }

  edgeAt(from: number, at: number): Edge {
    const { edges, meta } = this.#data;
    const type = meta.edge_types[0][edges[at]!]!;
    const label = edges[at + 1]!;
    const name = type === 'element' || type === 'hidden' ? String(label) : this.#data.string(label);
    return { from, to: edges[at + 2]! / this.#nodeFields.length, type, name };
  }

  /** Where a node's edge of that name leads. */
  follow(node: number | undefined, name: string | RegExp): number | undefined {
    if (node === undefined) return undefined;
    const matches = (edge: Edge): boolean =>
      typeof name === 'string' ? edge.name === name : name.test(edge.name);
    return this.edges(node).find(matches)?.to;
  }

  find(test: (node: number) => boolean): number | undefined {
    for (let node = 0; node < this.size; node++) if (test(node)) return node;
    return undefined;
  }

  /** Any closure that can see the variables of a scope. */
  closureOver(scope: number): number | undefined {
    if (!this.#closures) {
      const closures = (this.#closures = new Map<number, number>());
      for (let node = 0; node < this.size; node++) {
        let context = this.type(node) === 'closure' ? this.follow(node, 'context') : undefined;
        for (
          ;
          context !== undefined && !closures.has(context);
          context = this.follow(context, 'previous')
        )
          closures.set(context, node);
      }
    }
    return this.#closures.get(scope);
  }

  #field(node: number, name: string): number {
    return this.#data.nodes[node * this.#nodeFields.length + this.#nodeFields.indexOf(name)]!;
  }
}
