import type { Attachment } from 'svelte/attachments';
import type { Command } from '../../commands/command.js';
import type { BindCommandOptions } from '../../dom/behaviours/command.js';
import { CommandBinder } from '../command-binder.js';
import { peek, takeReading } from '../reading.js';
import { attachBinder } from './attach-binder.js';

/**
 * `bindCommand` as an attachment: it executes a command when the element is clicked, or the form
 * submitted, and disables it while the command cannot execute.
 *
 * @example
 * ```svelte
 * <button {@attach command(list.remove, { parameter: () => row })}>Remove</button>
 * ```
 */
export function command<P = void>(
  command: Command<P> | (() => Command<P> | undefined),
  options?: BindCommandOptions<NoInfer<P>>,
): Attachment {
  const read = (): unknown =>
    (typeof command === 'function' ? command() : command) && options?.parameter?.();
  return attachBinder(CommandBinder<P>, (binder) => {
    binder.bind(command, options);
    // Svelte follows only the runes that are read now. The binding may read later, and reports errors.
    peek(() => takeReading(read));
  });
}
