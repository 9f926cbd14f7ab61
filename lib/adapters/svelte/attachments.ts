import { untrack } from 'svelte';
import type { Attachment } from 'svelte/attachments';
import type { Command } from '../../commands/command.js';
import type { BindCommandOptions } from '../../dom/behaviours/command.js';
import { CommandBinder } from '../command-binder.js';
import { FieldBinder, type FieldOptions } from '../field-binder.js';
import { peek, takeReading } from '../observation.js';

interface Binder {
  unbind(): void;
}

/** The binders whose attachment has just ended, for the next attachment to take over. */
const idleBinders = new WeakMap<Element, Set<Binder>>();

/**
 * Svelte ends an attachment and runs it afresh whenever its expression is evaluated again, even if
 * the arguments come out the same. A binder outlasts that, with its listener and its half-made edit.
 */
function attachBinder<B extends Binder>(
  Kind: new (element: Element) => B,
  bind: (binder: B) => void,
): Attachment {
  return (element) => {
    const idle = idleBinders.get(element) ?? new Set();
    idleBinders.set(element, idle);
    const binder = [...idle].find((it): it is B => it instanceof Kind) ?? new Kind(element);
    bind(binder);
    idle.delete(binder);
    return () => {
      idle.add(binder);
      queueMicrotask(() => {
        if (idle.delete(binder)) binder.unbind();
      });
    };
  };
}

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

/**
 * `bindValue` as an attachment: it binds a control to `model[key]` in both directions. Use it in
 * place of `bind:value`, which would write the model outside an action, and not follow it.
 *
 * @example
 * ```svelte
 * <input {@attach field(editor, 'name', { validation: editor.validation })} />
 * ```
 */
export function field<M extends object, K extends keyof M>(
  model: M,
  key: K,
  options?: FieldOptions<NoInfer<M[K]>>,
): Attachment {
  return attachBinder(FieldBinder, (binder) => untrack(() => binder.bind(model, key, options)));
}
