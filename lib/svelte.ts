/**
 * Functions and attachments that bind view models to Svelte 5.
 *
 * @packageDocumentation
 */
export type { FieldOptions } from './adapters/field-binder.js';
export { command } from './adapters/svelte/attachments.js';
export { field } from './adapters/svelte/attachments.js';
export { observed } from './adapters/svelte/observed.js';
export { useViewModel } from './adapters/svelte/use-view-model.js';
export type { ViewModelOptions } from './view-model/view-model-ref.js';
