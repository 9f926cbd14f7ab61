import type { Plugin } from 'vite';
import { weakbind as checking, type WeakbindPluginOptions as CheckingOptions } from './checking.js';
import { combine } from './combine.js';
import { developing } from './developing.js';
import { linking, linkPage, type LinkOptions } from './link.js';

/** Options of the Vite plugin. Paths are relative to Vite's `root`. */
export interface WeakbindPluginOptions extends CheckingOptions {
  /** `false` leaves the leak watcher and `weakbind.inspect` out of `vite dev`. Default `true`. */
  devtools?: boolean;
  /** `false` leaves the checker out, as an app with no TypeScript must. Default `true`. */
  check?: boolean;
  /** Ships only the bindings, controls and converters that the templates in the app's modules use. */
  link?: boolean | LinkOptions;
}

/**
 * Checks templates as `weakbind check` does. Mistakes show in the overlay, and fail a build. Under
 * `vite dev` it also redraws the views whose markup you edit, watches for leaks, and offers
 * `weakbind.inspect($0)` in the console.
 *
 * @example
 * ```ts
 * export default defineConfig({ plugins: [weakbind()] });
 * ```
 */
export function weakbind(options: WeakbindPluginOptions = {}): Plugin {
  const { link } = options;
  const checked = options.check === false ? [] : [checking(options)];
  const linked = link ? [linking(link === true ? {} : link)] : [];
  return {
    name: 'weakbind',
    // Vitest loads the same configuration, and serves no page.
    apply: (_, { command, mode }) => command === 'build' || mode !== 'test',
    ...combine([...checked, ...linked, developing(options)]),
    ...(link && { transformIndexHtml: linkPage }),
  };
}
