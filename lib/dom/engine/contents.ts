import { createAtom, type IAtom } from 'mobx';

// Some bindings depend on what other bindings do: a select's value on its options, a radio on its
// `value`, a form's command on its buttons. An atom makes them run again, once, in the same action.

const atoms = new WeakMap<Node, IAtom>();

/** Makes the watcher that is reading depend on an element's attributes and descendants. */
export function trackContents(element: Element): void {
  if (!atoms.has(element)) atoms.set(element, createAtom('contents'));
  atoms.get(element)!.reportObserved();
}

/** Says that a binding has changed a node. */
export function contentsChanged(node: Node | null): void {
  for (; node; node = node.parentNode) atoms.get(node)?.reportChanged();
}
