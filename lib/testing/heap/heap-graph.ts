import { getHeapSnapshot } from 'node:v8';

/** V8's format: flat arrays of records, whose fields the header names. */
interface Snapshot {
  snapshot: {
    meta: {
      node_fields: string[];
      node_types: [string[]];
      edge_fields: string[];
      edge_types: [string[]];
    };
  };
  nodes: number[];
  edges: number[];
  strings: string[];
}

/** One reference, between nodes that are known by their index. */
export interface Edge {
  from: number;
  to: number;
  /** `property`, `element`, `context` (a captured variable), `weak`, or one of V8's own kinds. */
  type: string;
  name: string;
}

function takeSnapshot(): Snapshot {
  const stream = getHeapSnapshot();
  const read = (): Buffer | null => stream.read() as Buffer | null;
  const chunks: Buffer[] = [];
  for (let chunk = read(); chunk; chunk = read()) chunks.push(chunk);
  stream.destroy();
  return JSON.parse(Buffer.concat(chunks).toString()) as Snapshot;
}

/** The heap at one moment. Node 0 is the root. */
export class HeapGraph {
  readonly size: number;
  readonly #data: Snapshot;
  readonly #nodeFields: string[];
  /** Where each node's edges start. They end where those of the next node start. */
  readonly #firstEdge: Uint32Array;

  /** Takes a snapshot, which collects garbage first. */
  constructor() {
    this.#data = takeSnapshot();

    const { node_fields, edge_fields } = this.#data.snapshot.meta;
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
    return this.#data.snapshot.meta.node_types[0][this.#field(node, 'type')]!;
  }

  /** The class of an object, or the name of a function. */
  name(node: number): string {
    return this.#data.strings[this.#field(node, 'name')]!;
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
    const { edges, strings, snapshot } = this.#data;
    const { edge_fields, edge_types } = snapshot.meta;
    const end = this.#firstEdge[from + 1]!;
    const found: Edge[] = [];
    for (let at = this.#firstEdge[from]!; at < end; at += edge_fields.length) {
      const type = edge_types[0][edges[at]!]!;
      const label = edges[at + 1]!;
      const name = type === 'element' || type === 'hidden' ? String(label) : strings[label]!;
      found.push({ from, to: edges[at + 2]! / this.#nodeFields.length, type, name });
    }
    return found;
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
    return this.find((node) => {
      if (this.type(node) !== 'closure') return false;
      let context = this.follow(node, 'context');
      while (context !== undefined && context !== scope) context = this.follow(context, 'previous');
      return context === scope;
    });
  }

  #field(node: number, name: string): number {
    return this.#data.nodes[node * this.#nodeFields.length + this.#nodeFields.indexOf(name)]!;
  }
}
