import { release } from '../../lifetime/owner-record.js';
import { unshadowed } from './unshadowed.js';

/** What code that finds a binding through its node can do with it. */
export interface NodeBinding {
  readonly node: Node;
  /** The text of the `data-bind` attribute, if it came from one. */
  readonly attribute: string | undefined;
  /** Lets go of the sources until the node is next put in a document. */
  suspend(): void;
  /** Starts again whatever sleeps, if the node is in a document. */
  wake(): void;
  dispose(): void;
}

// A property, not a WeakMap: a list writes one for each bound element, and it is several times cheaper.
const key = Symbol('bindings');
type Holder = Node & { [key]?: NodeBinding[] };

/** Closed shadow roots that bindings were seen in, by host. */
export const shadowRoots = new WeakMap<Node, ShadowRoot>();

export function bindingsOf(node: Node): readonly NodeBinding[] | undefined {
  return (node as Holder)[key];
}

export function addBinding(node: Holder, binding: NodeBinding): void {
  node[key] = node[key] ? [...node[key], binding] : [binding];
}

export function removeBinding(node: Holder, binding: NodeBinding): void {
  const bindings = node[key]!;
  node[key] = bindings.length > 1 ? bindings.filter((other) => other !== binding) : undefined;
}

/** The bindings of a node and its descendants, in document order. */
export function bindingsIn(node: Node, options: { throughShadows: boolean }): NodeBinding[] {
  const found: NodeBinding[] = [];
  collect(node as Element, options.throughShadows, found);
  return found;
}

function collect(node: Element | ShadowRoot, throughShadows: boolean, found: NodeBinding[]): void {
  const own = bindingsOf(node);
  if (own) for (const binding of own) found.push(binding);
  const shadow =
    throughShadows && (unshadowed(node as Element).shadowRoot ?? shadowRoots.get(node));
  if (shadow) collect(shadow, throughShadows, found);
  for (
    let child = unshadowed(node).firstElementChild;
    child;
    child = unshadowed(child).nextElementSibling
  ) {
    collect(child, throughShadows, found);
  }
}

/** Ends each binding in a top node of a row, and what the node holds as an owner. Call it in an action. */
export function releaseRow(node: Node): void {
  for (const binding of bindingsIn(node, { throughShadows: false })) binding.dispose();
  release(node);
}
