import { release } from '../../lifetime/owner-record.js';
import { bindingsIn } from './node-bindings.js';

/** Ends each binding in a top node of a row, and what the node holds as an owner. Call it in an action. */
export function releaseRow(node: Node): void {
  for (const binding of bindingsIn(node, { throughShadows: false })) binding.dispose();
  release(node);
}
