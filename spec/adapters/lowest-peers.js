// What Vitest needs to run the adapters' specs on the lowest version of each peer range.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import vue from '@vitejs/plugin-vue';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const manifest = path('lowest-peers/package.json');
const requireLowest = createRequire(manifest);
const frameworks = Object.keys(requireLowest(manifest).dependencies).filter(
  (name) => name !== 'typescript',
);

/** Resolves each framework as the `lowest-peers` package would, with its `exports` and conditions. */
function lowestFrameworks() {
  return {
    name: 'lowest-frameworks',
    enforce: 'pre',
    // Vue's plug-in asks for the root's copy of Vue.
    config: { order: 'post', handler: (config) => void (config.resolve.dedupe = []) },
    resolveId(id, _importer, options) {
      const isFramework = frameworks.some((name) => id === name || id.startsWith(`${name}/`));
      return isFramework ? this.resolve(id, manifest, options) : null;
    },
  };
}

/** Svelte's own plug-in would compile with the newest Svelte, for a run time that came later. */
function lowestSvelte() {
  return {
    name: 'lowest-svelte',
    transform(source, filename) {
      if (!filename.endsWith('.svelte')) return null;
      const generate = this.environment.name === 'client' ? 'client' : 'server';
      return requireLowest('svelte/compiler').compile(source, { filename, generate }).js;
    },
  };
}

export const lowestPeers = {
  plugins: () => [
    lowestFrameworks(),
    vue({ compiler: requireLowest('vue/compiler-sfc') }),
    lowestSvelte(),
  ],
  alias: [
    { find: /^mobx(\/.*)?$/, replacement: 'mobx6-lowest$1' },
    // That shim is CommonJS, and would load the root's React.
    { find: /^use-sync-external-store\/.*/, replacement: 'react' },
    {
      find: /^mobx-react-lite$/,
      replacement: path('older-peers/node_modules/mobx-react-lite/es/index.js'),
    },
  ],
  environment: 'jsdom',
  include: [
    'spec/adapters/{react,vue,lit,svelte,angular}/**/*.spec.{ts,tsx}',
    'spec/adapters/lowest-peers/versions.check.ts',
  ],
  exclude: [
    // Activity came with React 19.2, and `await` in components with Svelte 5.36.
    'spec/adapters/react/activity.spec.tsx',
    'spec/adapters/svelte/slow/async.spec.ts',
    // Material is installed for the newest Angular only.
    'spec/adapters/angular/slow/material.spec.ts',
  ],
  server: { deps: { inline: [/\/svelte\//, 'esm-env', 'mobx-react-lite', 'pinia'] } },
  provide: { react: 18, shareOfRuns: 1 },
};
