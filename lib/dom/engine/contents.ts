import { createAtom, type IAtom } from 'mobx';
import { unshadowed } from './unshadowed.js';

// Some bindings depend on what other bindings do: a select's value on its options, a radio on its
// `value`, a form's command on its buttons. An atom makes them run again, once, in the same action.

const tracked = new WeakMap<Node, { readonly atom: IAtom; changes: number }>();

/**
 * Makes the watcher that is reading depend on a node's attributes and descendants. Returns how often
 * they have changed.
 */
export function trackContents(node: Node): number {
  if (!tracked.has(node)) tracked.set(node, { atom: createAtom('contents'), changes: 0 });
  const { atom, changes } = tracked.get(node)!;
  atom.reportObserved();
  return changes;
}

/** Says that a binding has changed a node. */
export function contentsChanged(node: Node | null): void {
  for (; node; node = unshadowed(node).parentNode) {
    const contents = tracked.get(node);
    if (contents) {
      contents.changes++;
      contents.atom.reportChanged();
    }
    // What is inside a control concerns only the control.
    const { localName } = node as Element;
    if (localName === 'input' || localName === 'select') return;
  }
}
