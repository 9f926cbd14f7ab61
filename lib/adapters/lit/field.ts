import { directive, type DirectiveResult, type PartInfo } from 'lit/async-directive.js';
import { FieldBinder, type FieldOptions } from '../field-binder.js';
import { ElementDirective } from './element-directive.js';

type Values = [model: Record<PropertyKey, unknown>, key: PropertyKey, options?: FieldOptions];

class FieldDirective extends ElementDirective<Values> {
  #binder: FieldBinder | undefined;

  constructor(part: PartInfo) {
    super(part, 'field');
  }

  protected bind(element: Element, values: Values): void {
    this.#binder ??= new FieldBinder(element);
    this.#binder.bind(...values);
  }

  protected disconnected(): void {
    this.#binder?.unbind();
  }
}

const fieldDirective = /* @__PURE__ */ directive(FieldDirective);

/**
 * `bindValue` as a directive: it binds a control to `model[key]` in both directions. Make a converter
 * once, outside `render`: a new one binds the control afresh.
 *
 * @example
 * ```ts
 * html`<input ${field(editor, 'name', { validation: editor.validation })} />`;
 * ```
 */
export function field<M extends object, K extends keyof M>(
  model: M,
  key: K,
  options?: FieldOptions<NoInfer<M[K]>>,
): DirectiveResult {
  return fieldDirective(...([model, key, options] as Values));
}
