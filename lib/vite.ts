/**
 * A Vite plugin that type-checks `data-bind` attributes. It runs in Node, and adds nothing to a bundle.
 *
 * @packageDocumentation
 */
export { weakbind, weakbind as default, type WeakbindPluginOptions } from './vite/plugin.js';
export type { LinkOptions } from './vite/link.js';
