import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vitest/config';
import { decorators, sourceAliases } from './scripts/vite-plugins.js';
import { lowestPeersProject } from './spec/adapters/projects.js';
import { needsMobx } from './spec/support/needs.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const olderPeers = path('spec/adapters/older-peers/node_modules');

// mobx-react-lite is taken as ES modules and inlined, so that its own imports follow the aliases.
const mobx7 = [
  {
    find: /^mobx-react-lite$/,
    replacement: path('node_modules/mobx-react-lite/dist/mobxreactlite.mjs'),
  },
];
const mobx6 = [
  { find: /^mobx$/, replacement: 'mobx6' },
  { find: /^mobx-react-lite$/, replacement: `${olderPeers}/mobx-react-lite/es/index.js` },
];
const react18 = { find: /^(react(-dom)?(\/.*)?)$/, replacement: `${olderPeers}/$1` };

const otherSuites = [
  'spec/{browser,check,package,bench}/**',
  'spec/types.spec.ts',
  '**/node_modules/**',
];

/** The specs below a folder that never import MobX. One major is enough for them. */
function specsWithoutMobx(folder) {
  return readdirSync(path(folder), { withFileTypes: true }).flatMap((entry) => {
    const name = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : specsWithoutMobx(name);
    return /\.spec\.tsx?$/.test(name) && !needsMobx(path(name)) ? [name] : [];
  });
}

/** The unit suite. Two majors of a peer cannot share a process, so each gets a project of its own. */
function unitProject(name, alias, options) {
  return {
    plugins: [decorators(), vue(), svelte({ configFile: false })],
    resolve: {
      alias: [...sourceAliases, ...alias],
      // Without this condition, Svelte gives its build for servers.
      conditions: ['browser'],
      dedupe: ['react', 'react-dom'],
    },
    test: {
      name,
      environment: './spec/support/client-environment.js',
      include: ['spec/**/*.spec.{ts,tsx}'],
      exclude: otherSuites,
      setupFiles: ['spec/support/start-dom.ts', 'spec/support/set-up.ts'],
      testTimeout: 60_000,
      server: { deps: { inline: ['mobx-react-lite'] } },
      provide: { react: 19 },
      ...options,
    },
  };
}

/** A suite that drives other processes: browsers, npm or the compiler. */
function nodeProject(name, options) {
  return {
    test: {
      name,
      include: [`spec/${name}/**/*.spec.ts`],
      fileParallelism: false,
      testTimeout: 180_000,
      hookTimeout: 600_000,
      // One answer from a browser on a busy machine can take longer than the default second.
      expect: { poll: { timeout: 15_000 } },
      ...options,
    },
  };
}

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    projects: [
      unitProject('mobx7', mobx7),
      unitProject('mobx6', mobx6, { exclude: [...otherSuites, ...specsWithoutMobx('spec')] }),
      unitProject('react18', [...mobx7, react18], {
        include: ['spec/adapters/react/*.spec.tsx'],
        // Activity came with React 19.2.
        exclude: ['spec/adapters/react/activity.spec.tsx'],
        provide: { react: 18 },
      }),
      lowestPeersProject,
      nodeProject('check', { fileParallelism: true }),
      nodeProject('browser'),
      nodeProject('package', { globalSetup: 'spec/package/support/pack.ts' }),
      nodeProject('types', { include: ['spec/types.spec.ts'], fileParallelism: true }),
    ],
  },
});
