import { runInAction } from 'mobx';
import { contentsChanged } from '../dom/engine/contents.js';
import { observerFor } from '../dom/engine/presence.js';
import { controls } from '../dom/forms/bound-controls.js';
import { joinValidation } from '../dom/forms/control-validation.js';
import { isValidation } from '../dom/forms/validated-field.js';
import { bindValue, type BindValueOptions } from '../dom/typed-bindings.js';
import type { Subscription } from '../lifetime/subscription.js';
import { refuse } from '../support/arguments.js';
import { sameItems } from '../support/same-items.js';
import type { Validation } from '../validation/validation.js';
import { checkValidation } from './model-field.js';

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
  readonly #bindControl: typeof bindValue;
  #binding: Subscription | undefined;
  #bound: unknown[] = [];

  /** @param bindControl - Stands in for `bindValue`, for a framework's own kind of control. */
  constructor(element: Element, bindControl = bindValue) {
    this.#element = element;
    this.#bindControl = bindControl;
  }

  bind<M extends object, K extends keyof M>(model: M, key: K, options?: FieldOptions<M[K]>): void {
    const { on, converter, argument, validation } = options ?? {};
    const wanted = [model, key, on, converter, argument, validation];
    if (this.#binding?.closed === false && sameItems(wanted, this.#bound)) return;
    this.unbind();
    this.#bound = wanted;
    if (isValidation(options)) {
      refuse('invalid-option', 'options', 'plain options', options, 'Write { validation }.');
    }
    checkValidation(validation);

    const element = this.#element;
    this.#binding = this.#bindControl(element, model, key, options);
    if (validation) runInAction(() => joinValidation(controls.get(element)!, () => [validation]));
    followMarkup(element);
  }

  unbind(): void {
    this.#binding?.dispose();
  }
}

/** The types of input that show a value according to these attributes. */
const types = ['radio', 'checkbox', 'range', 'time', 'datetime-local'];
const attributeFilter = ['type', 'name', 'value', 'min', 'max', 'step'];

const followed = new WeakSet<Element>();

/**
 * Tells an input's binding when a framework changes markup that it depends on, such as a radio's
 * `value`. Only the input holds the observer, so the two go together.
 */
function followMarkup(element: Element): void {
  if (followed.has(element) || !types.includes((element as HTMLInputElement).type)) return;
  followed.add(element);
  const Observer = observerFor(element);
  const observer = new Observer(() => runInAction(() => contentsChanged(element)));
  observer.observe(element, { attributeFilter });
}
