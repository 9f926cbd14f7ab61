import { refuse } from '../../support/arguments.js';
import { unshadowed } from './unshadowed.js';

// Nodes are known by their type, not by `instanceof`, since they may come from another window. And
// under jsdom there may be no global `Node` to take these from.

export const NodeType = {
  element: 1,
  text: 3,
  comment: 8,
  document: 9,
  fragment: 11,
} as const;

export function isElement(node: Node): node is Element {
  return unshadowed(node).nodeType === NodeType.element;
}

export function isText(node: Node | null): node is Text {
  return node?.nodeType === NodeType.text;
}

/** A shadow root is a fragment too. */
export function isFragment(node: Node): boolean {
  return node.nodeType === NodeType.fragment;
}

export function isTemplate(node: Node): boolean {
  return (node as Element).localName === 'template';
}

/** By its name, so it need not be defined yet. On a form, `localName` may be a field of that name. */
export function isCustomElement(node: object): boolean {
  const { localName } = node as Partial<Element>;
  return typeof localName === 'string' && localName.includes('-');
}

/** The host of a node that is a shadow root. */
export function shadowHost(node: Node): Element | undefined {
  return isFragment(node) ? (node as Partial<ShadowRoot>).host : undefined;
}

/** Checks an argument that must be an element, or a node of one of the `otherTypes`. */
export function checkNode(node: unknown, name: string, otherTypes: readonly number[] = []): void {
  const type = unshadowed(node as Node)?.nodeType;
  if (type !== NodeType.element && !otherTypes.includes(type)) {
    refuse('invalid-argument', name, 'an element', node, 'Check that the selector finds one.');
  }
}
