import { runInAction } from 'mobx';
import { bindingsIn } from './engine/node-bindings.js';
import { checkNode, NodeType } from './engine/node-types.js';

/**
 * Ends every binding and mount in a tree, now. The page keeps what it shows, and can be bound again.
 * Shadow roots inside it belong to their elements, and are left alone.
 *
 * A tree that is simply removed needs no such call: its bindings go when it is collected.
 */
export function unbind(root: Node): void {
  checkNode(root, 'root', Object.values(NodeType));
  runInAction(() => {
    for (const binding of bindingsIn(root, { throughShadows: false })) binding.dispose();
  });
}
