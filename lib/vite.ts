/**
 * A Vite plugin that checks templates, reloads them in place, and with `link` ships only what they use.
 *
 * @packageDocumentation
 */
export { weakbind, weakbind as default } from './vite/plugin.js';
export type { LinkOptions, WeakbindPluginOptions } from './vite/options.js';
