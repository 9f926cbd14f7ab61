/**
 * Bindings between view models and the DOM: `data-bind` attributes, and typed functions.
 *
 * @packageDocumentation
 */
export { bind, type BindOptions } from './dom/bind.js';
export type { BindCommandOptions } from './dom/behaviours/command.js';
export { converters } from './dom/converters/built-in.js';
export { ConversionError } from './dom/converters/conversion-error.js';
export type { Converter, ConverterContext } from './dom/converters/converter.js';
export { mount } from './dom/mount.js';
export {
  bindCommand,
  bindEffect,
  bindList,
  bindText,
  bindValue,
  type BindValueOptions,
} from './dom/typed-bindings.js';
export { unbind } from './dom/unbind.js';
