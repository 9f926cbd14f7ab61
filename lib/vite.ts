/**
 * A Vite plugin that type-checks `data-bind` attributes. It runs in Node, and adds nothing to a bundle.
 *
 * @packageDocumentation
 */
export { weakbind, weakbind as default } from './vite/plugin.js';
export type { LinkOptions, WeakbindPluginOptions } from './vite/options.js';
