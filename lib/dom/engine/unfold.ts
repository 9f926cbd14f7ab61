import { shadowHost } from './node-types.js';
import { unshadowed } from './unshadowed.js';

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
