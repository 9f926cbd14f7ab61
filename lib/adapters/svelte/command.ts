import type { Attachment } from 'svelte/attachments';
import type { Command } from '../../commands/command.js';
import type { BindCommandOptions } from '../../dom/behaviours/command.js';
import { CommandSlot } from '../command-slot.js';
import { peek, takeReading } from '../reading.js';
import { attachSlot } from './attach-slot.js';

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
  return attachSlot(CommandSlot<P>, (slot) => {
    slot.set(command, options);
    // Svelte follows only the runes that are read now. The binding may read later, and reports errors.
    peek(() => takeReading(read));
  });
}
