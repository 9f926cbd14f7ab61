import { shadowHost } from './node-types.js';
import { unshadowed } from './unshadowed.js';

/** The focused element in a node's own tree: its document or its shadow root. */
export function focusedNear(node: Node): Element | null | undefined {
  return (unshadowed(node).getRootNode() as Partial<DocumentOrShadowRoot>).activeElement;
}

export function hasFocus(element: Element): boolean {
  return focusedNear(element) === element;
}

/** Opens each `<details>` and `hidden="until-found"` that an element is in. */
export function unfold(element: Element): void {
  let inner: Node = element;
  for (let node = parentOf(inner); node; node = parentOf(inner)) {
    const outer = unshadowed(node as Element);
    const isInSummary = unshadowed(inner as Element).localName === 'summary';
    if (outer.localName === 'details' && !isInSummary) (outer as HTMLDetailsElement).open = true;
    if (outer.getAttribute?.('hidden') === 'until-found') outer.removeAttribute('hidden');
    inner = node;
  }
}

/** The parent on the screen, which for a slotted element is its slot. */
function parentOf(node: Node): Node | undefined {
  const { assignedSlot, parentNode } = unshadowed(node as Element);
  return assignedSlot ?? parentNode ?? shadowHost(node);
}
