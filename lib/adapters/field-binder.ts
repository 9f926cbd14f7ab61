import { onLeave } from '../dom/engine/press.js';
import { startBinding } from '../dom/engine/start-binding.js';
import { controls } from '../dom/forms/form.js';
import { bindValue, type BindValueOptions } from '../dom/typed-bindings.js';
import { hasMethod, refuse } from '../support/arguments.js';
import type { Subscription } from '../lifetime/subscription.js';
import type { Validation } from '../validation/validation.js';
import { followMarkup } from './follow-markup.js';
import { ModelField } from './model-field.js';
import { hasSameItems } from './reading.js';

/** Options of `field`: those of `bindValue`, and a validation. */
export interface FieldOptions<T = unknown> extends BindValueOptions<T> {
  /** Touches the field when the control loses the focus, and keeps `aria-invalid` true to it. */
  validation?: Validation;
}

/**
 * A `bindValue` for a template, which gives it its arguments again and again. Binding afresh shows
 * the model's value, so the same arguments must not: that would undo an edit.
 */
export class FieldBinder {
  readonly #element: Element;
  #binding: Subscription | undefined;
  #bound: unknown[] = [];

  constructor(element: Element) {
    this.#element = element;
  }

  bind<M extends object, K extends keyof M>(model: M, key: K, options?: FieldOptions<M[K]>): void {
    const { on, converter, argument, validation } = options ?? {};
    const wanted = [model, key, on, converter, argument, validation];
    if (this.#binding?.closed === false && hasSameItems(wanted, this.#bound)) return;
    this.unbind();
    this.#bound = wanted;
    this.#binding = bindField(this.#element, model, key, options);
    if (/^(radio|checkbox|range)$/.test((this.#element as HTMLInputElement).type)) {
      followMarkup(this.#element, { attributeFilter: ['value', 'min', 'max', 'step'] });
    }
  }

  unbind(): void {
    this.#binding?.dispose();
  }
}

/** `bindValue`, with the part of the `validate` binding that concerns one control. */
function bindField<M extends object, K extends keyof M>(
  element: Element,
  model: M,
  key: K,
  options: FieldOptions<M[K]> | undefined,
): Subscription {
  if (hasMethod(options, 'pathOf')) {
    refuse('invalid-option', 'options', 'plain options', options, 'Write { validation }.');
  }
  const field = new ModelField(model, key, options?.validation);
  const value = bindValue(element, model, key, options);
  if (!options?.validation) return value;
  return startBinding(element, (binding) => {
    binding.onClose(() => value.dispose());
    onLeave(binding, field.touch);
    binding.watch(
      () => field.isInvalid,
      (invalid) => controls.get(element)?.markField(invalid),
    );
  });
}
