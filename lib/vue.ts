/**
 * Composables and a directive that bind view models to Vue 3.
 *
 * @packageDocumentation
 */
export type { CommandState } from './adapters/command-state.js';
export { useCommand, type UseCommandReturn } from './adapters/vue/use-command.js';
export { useField, type UseFieldReturn } from './adapters/vue/use-field.js';
export { useObserved } from './adapters/vue/use-observed.js';
export { useViewModel } from './adapters/vue/use-view-model.js';
export { vCommand, type CommandValue } from './adapters/vue/v-command.js';
export type { ViewModelOptions } from './view-model/view-model-ref.js';
