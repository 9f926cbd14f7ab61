import type { DirectiveBinding, ObjectDirective, VNode } from 'vue';
import { checkCommand, type Command } from '../../commands/command.js';
import { CommandBinder } from '../command-binder.js';

/** The value of `v-command`: a command, or a command and its parameter. */
export type CommandValue =
  Command<undefined> | readonly [command: Command<never>, parameter: unknown];

/** An element may have one for each event. They go by their index among its directives. */
const binders = new WeakMap<Element, CommandBinder<unknown>[]>();

function update(element: Element, binding: DirectiveBinding<CommandValue>, { dirs }: VNode): void {
  const { value, dir } = binding;
  const arg = binding.arg as string | undefined;
  const [command, parameter] = (Array.isArray(value) ? value : [value]) as unknown[];
  const all = binders.get(element) ?? [];
  binders.set(element, all);
  const index = dirs!.findIndex((it) => it.dir === dir && it.arg === arg);
  all[index] ??= new CommandBinder(element);
  checkCommand(command, 'The value of v-command');
  all[index].bind(command, { event: arg, parameter: () => parameter });
}

/**
 * `bindCommand` as a directive: it executes a command when the element is clicked, or the form
 * submitted, and disables it while the command cannot execute. The argument names another event.
 *
 * @example
 * ```vue
 * <form v-command="editor.save">…</form>
 * <li v-command:dblclick="[list.open, row]">…</li>
 * ```
 */
export const vCommand: ObjectDirective<Element, CommandValue> = {
  mounted: update,
  updated: update,
  unmounted(element) {
    // A `Transition` still shows it, and the browser would send a form that had lost its listener.
    if (!element.isConnected) binders.get(element)?.forEach((binder) => binder.unbind());
  },
};
