/**
 * Hooks that bind view models to React 18 and 19.
 *
 * @packageDocumentation
 */
export type { CommandState } from './adapters/command-state.js';
export { useCommand, type UseCommandResult } from './adapters/react/use-command.js';
export { useField, type InputProps, type UseFieldResult } from './adapters/react/use-field.js';
export { useObserved } from './adapters/react/use-observed.js';
export { useViewModel } from './adapters/react/use-view-model.js';
export type { ViewModelOptions } from './view-model/view-model-ref.js';
