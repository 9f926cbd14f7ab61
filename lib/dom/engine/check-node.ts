import { refuse } from '../../support/arguments.js';
import { NodeType } from './node-types.js';
import { unshadowed } from './unshadowed.js';

/** Checks an argument that must be an element, or a node of one of the `otherTypes`. */
export function checkNode(node: unknown, name: string, otherTypes: readonly number[] = []): void {
  const type = unshadowed(node as Node)?.nodeType;
  if (type !== NodeType.element && !otherTypes.includes(type)) {
    refuse('invalid-argument', name, 'an element', node, 'Check that the selector finds one.');
  }
}
