import { untrack } from 'svelte';
import type { Attachment } from 'svelte/attachments';
import { FieldBinder, type FieldOptions } from '../field-binder.js';
import { attachBinder } from './attach-binder.js';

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
