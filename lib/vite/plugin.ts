import type { Plugin } from 'vite';
import { weakbind as checking, type WeakbindPluginOptions as CheckingOptions } from './checking.js';
import { combine } from './combine.js';
import { linking, linkPage, type LinkOptions } from './link.js';

/** Options of the Vite plugin. Paths are relative to Vite's `root`. */
export interface WeakbindPluginOptions extends CheckingOptions {
  /** `false` leaves the leak watcher and `weakbind.inspect` out of `vite dev`. Default `true`. */
  devtools?: boolean;
  /** Ships only the bindings, controls and converters that the templates in the app's modules use. */
  link?: boolean | LinkOptions;
}

/**
 * Runs `weakbind check` under Vite. In development, mistakes show in the overlay until they are
 * mended. A build with mistakes fails.
 *
 * @example
 * ```ts
 * export default defineConfig({ plugins: [weakbind()] });
 * ```
 */
export function weakbind(options: WeakbindPluginOptions = {}): Plugin {
  const { link } = options;
  const linked = link ? [linking(link === true ? {} : link)] : [];
  return {
    name: 'weakbind',
    // Vitest loads the same configuration, and serves no page.
    apply: (_, { command, mode }) => command === 'build' || mode !== 'test',
    ...combine([checking(options), ...linked]),
    ...(link && { transformIndexHtml: linkPage }),
  };
}
