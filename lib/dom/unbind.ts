import { runInAction } from 'mobx';
import { release } from '../lifetime/owner-record.js';
import { bindingsIn } from './engine/node-bindings.js';
import { checkNode } from './engine/start-binding.js';

/**
 * Ends every binding and mount in a tree, now. The page keeps what it shows, and can be bound again.
 * Shadow roots inside it belong to their elements, and are left alone.
 *
 * A tree that is simply removed needs no such call: its bindings go when it is collected.
 */
export function unbind(root: Node): void {
  checkNode(root, 'root', 3, 8, 9, 11);
  runInAction(() => {
    for (const binding of bindingsIn(root, false)) binding.dispose();
  });
}

/** Ends each binding in a top node of a row, and what the node holds as an owner. Call it in an action. */
export function releaseRow(node: Node): void {
  for (const binding of bindingsIn(node, false)) binding.dispose();
  release(node);
}
