/**
 * Functions and directives that bind view models to Angular 20 and later.
 *
 * @packageDocumentation
 */
export { CommandDirective } from './adapters/angular/command-directive.js';
export { FieldDirective } from './adapters/angular/field-directive.js';
export { injectCommand, type CommandSignals } from './adapters/angular/inject-command.js';
export { injectViewModel } from './adapters/angular/inject-view-model.js';
export type { InjectorOptions } from './adapters/angular/injection.js';
export { observed } from './adapters/angular/observed.js';
export type { CommandState } from './adapters/command-state.js';
export type { ViewModelOptions } from './view-model/view-model-ref.js';
