import type { Plugin } from 'vite';
import { checking } from './checking.js';
import { combine } from './combine.js';
import { developing } from './developing.js';
import { linking, linkPage } from './link.js';
import type { WeakbindPluginOptions } from './options.js';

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
