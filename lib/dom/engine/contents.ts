import { createAtom, type IAtom } from 'mobx';
import { unshadowed } from './unshadowed.js';

/** Makes one kind of change to nodes observable. A reader holds an atom, and never the node. */
export class NodeChanges {
  readonly #byNode = new WeakMap<Node, { readonly atom: IAtom; count: number }>();

  /** Makes the watcher that is reading depend on the node. Returns how often it has changed. */
  track(node: Node): number {
    if (!this.#byNode.has(node)) this.#byNode.set(node, { atom: createAtom('node'), count: 0 });
    const { atom, count } = this.#byNode.get(node)!;
    atom.reportObserved();
    return count;
  }

  report(node: Node): void {
    const changes = this.#byNode.get(node);
    if (!changes) return;
    changes.count++;
    changes.atom.reportChanged();
  }
}

// Some bindings depend on what other bindings do: a select's value on its options, a radio on its
// `value`, a form's command on its buttons. This makes them run again, once, in the same action.
const contents = /* @__PURE__ */ new NodeChanges();

/** Tracks a node's attributes and descendants. */
export function trackContents(node: Node): number {
  return contents.track(node);
}

/** Says that a binding has changed a node. */
export function contentsChanged(node: Node | null): void {
  for (; node; node = unshadowed(node).parentNode) {
    contents.report(node);
    // What is inside a control concerns only the control.
    const { localName } = node as Element;
    if (localName === 'input' || localName === 'select') return;
  }
}
