import { unshadowed } from './unshadowed.js';

/** The focused element in a node's own tree: its document or its shadow root. */
export function focusedNear(node: Node): Element | null | undefined {
  return (unshadowed(node).getRootNode() as Partial<DocumentOrShadowRoot>).activeElement;
}

export function hasFocus(element: Element): boolean {
  return focusedNear(element) === element;
}
