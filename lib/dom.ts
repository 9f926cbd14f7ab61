/**
 * Bindings between view models and the DOM: `data-bind` attributes, and typed functions.
 *
 * @packageDocumentation
 */
export { bind, type BindOptions } from './dom/bind.js';
export type { BindCommandOptions } from './dom/behaviours/command.js';
export type { CustomBinding, CustomBindingContext } from './dom/behaviours/custom-binding.js';
export { converters } from './dom/converters/built-in.js';
export { ConversionError } from './dom/converters/converter.js';
export type { Converter, ConverterContext } from './dom/converters/converter.js';
export { mount } from './dom/mount.js';
export type { Bindings, ReadyMadeBinding } from './dom/template/user-bindings.js';
export {
  bindCommand,
  bindEffect,
  bindList,
  bindText,
  bindValue,
  type BindValueOptions,
} from './dom/typed-bindings.js';
export { unbind } from './dom/unbind.js';
export { defineView } from './dom/views/define-view.js';
export { html, type Html } from './dom/views/html.js';

/**
 * Tells `weakbind check` of your converters and custom bindings. It means nothing at run time.
 *
 * @example
 * ```ts
 * export const bindings = { datepicker };
 * export const converters = { initials };
 *
 * declare module 'weakbind/dom' {
 *   interface TemplateRegistry {
 *     bindings: typeof bindings;
 *     converters: typeof converters;
 *   }
 * }
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users add the members
export interface TemplateRegistry {}
