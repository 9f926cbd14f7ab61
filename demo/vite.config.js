import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';
import { weakbind } from '../lib/vite.ts';
import { decorators, keptScopes, sourceAliases } from '../scripts/vite-plugins.js';

export default defineConfig(({ command }) => ({
  base: './',
  plugins: [
    decorators(),
    keptScopes(),
    vue(),
    svelte({ configFile: false }),
    // Linking hides weakbind's imports from the dev server's scan. The specs check the templates.
    weakbind({ link: command === 'build', check: false }),
  ],
  resolve: { alias: sourceAliases },
  optimizeDeps: {
    // Bundling Angular at the start would hold up every page, for the sake of one.
    exclude: ['common', 'compiler', 'core', 'forms', 'platform-browser'].map(
      (name) => `@angular/${name}`,
    ),
    // Vite's scan enters neither workers nor Angular, and a dependency that it finds late reloads the page.
    include: ['comlink', 'rxjs/operators'],
  },
  // The chunk of Angular and its compiler, which only the frameworks page loads.
  build: { chunkSizeWarningLimit: 1200 },
}));
