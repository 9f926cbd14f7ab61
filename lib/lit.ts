/**
 * A controller and directives that bind view models to Lit 3.
 *
 * @packageDocumentation
 */
export type { FieldOptions } from './adapters/field-binder.js';
export { command } from './adapters/lit/element-directives.js';
export { field } from './adapters/lit/element-directives.js';
export { observed } from './adapters/lit/observed.js';
export { ViewModelController } from './adapters/lit/view-model-controller.js';
export type { ViewModelOptions } from './view-model/view-model-ref.js';
