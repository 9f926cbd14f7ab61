import { isObject } from '../../../support/arguments.js';
import { WeakbindError } from '../../../support/weakbind-error.js';
import { attachCommand } from '../../behaviours/command.js';
import type { BindingKind } from '../binding-kind.js';
import { eventArgumentOf } from '../event-argument.js';
import { parentHint, reader } from '../paths.js';

/** `command: path` and `command: path(argument)` */
export const command: BindingKind = {
  syntax: { argument: true },
  accepts: 'command',
  starts: 'event',
  compile(declaration) {
    const { term, around } = declaration;
    const find = reader(term, around);
    const { ahead, fromEvent } = eventArgumentOf(declaration);
    const first = 'path' in term ? term.path[0]! : '';
    // A row with no command just has a disabled button, which would hide a forgotten `$parent`.
    let mayLackParent = around.levels.length > 0 && first in around.viewModel;
    return (binding, scope) => {
      attachCommand(binding, () => find(scope), {
        parameter: ahead && (() => ahead(scope)),
        fromEvent: fromEvent && ((event) => fromEvent(event, binding.node, scope)),
      });
      if (!mayLackParent || (isObject(scope.item) && first in scope.item)) return;
      mayLackParent = false;
      throw new WeakbindError('unknown-path', `The item has no "${first}". ${parentHint}`);
    };
  },
};
