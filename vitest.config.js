import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vitest/config';
import { decorators, productionBuild, sourceAliases } from './scripts/vite-plugins.js';
import { lowestPeers } from './spec/adapters/lowest-peers.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const olderPeers = path('spec/adapters/older-peers/node_modules');
const specsIn = (folders) => folders.map((folder) => `spec/${folder}/**/*.spec.{ts,tsx}`);

/**
 * The specs of a pool share a process, and so load jsdom and the library once. A forced collection
 * takes as long as the heap is large, so each pool loads only what its folders need.
 */
const pools = {
  core: { folders: ['*'], environment: './spec/support/client-environment.js' },
  dom: { folders: ['dom', 'virtual'], environment: 'jsdom' },
  adapters: { folders: ['adapters'], environment: 'jsdom' },
  angular: { folders: ['adapters/angular'], environment: 'jsdom' },
  // Svelte's development build patches the methods of arrays.
  svelte: { folders: ['adapters/svelte'], environment: 'jsdom' },
  server: { folders: ['**/server'], environment: 'node' },
  // A process for each spec: these replace a module, patch a global, or bring a jsdom of their own.
  isolated: { folders: ['**/isolated'], environment: 'node', isolate: true },
  // The same, for what takes seconds: heap snapshots, compilers, and other releases of a peer.
  slow: { folders: ['**/slow'], environment: 'node', isolate: true },
};
/** These load a compiler or a server's build first, and run in `test:matrix`. */
const slowPools = ['angular', 'svelte', 'server', 'slow'];
const quickPools = Object.keys(pools).filter((name) => !slowPools.includes(name));
const otherSuites = ['browser', 'check', 'package', 'bench'];

/** A project for each of the named pools. A spec is in the last pool that names its folder. */
function unitProjects(peers, names, { plugins, alias, exclude = [], ...options }) {
  return names.map((name) => {
    const { folders, environment, isolate = false } = pools[name];
    const later = Object.values(pools)
      .slice(Object.keys(pools).indexOf(name) + 1)
      .flatMap((pool) => pool.folders);
    return {
      plugins: [decorators(), ...(plugins?.() ?? [vue(), svelte({ configFile: false })])],
      resolve: {
        alias: [...sourceAliases, ...alias],
        // Without this condition, Svelte gives its build for servers.
        conditions: ['browser'],
        dedupe: ['react', 'react-dom'],
      },
      test: {
        name: `${peers}:${name}`,
        environment,
        isolate,
        include: specsIn(folders),
        exclude: [
          ...specsIn([...otherSuites, ...(options.include ? [] : later)]),
          '**/node_modules/**',
          ...exclude,
        ],
        setupFiles: ['spec/support/set-up.ts'],
        testTimeout: 60_000,
        server: { deps: { inline: ['mobx-react-lite', /@testing-library\/svelte/] } },
        provide: { react: 19, shareOfRuns: peers === 'unit' ? 0.1 : 1 },
        ...options,
      },
    };
  });
}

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

/** By pool, the specs that run on the production build too. */
const leakSpecs = {
  core: ['spec/contract/retention.spec.ts', 'spec/validation/lifetime.spec.ts'],
  dom: ['spec/dom/retention.spec.ts'],
};

/** By pool, the random tests that depend on MobX, which run in full under both majors. */
const randomSpecs = {
  core: [
    'spec/commands/model.spec.ts',
    'spec/validation/edits.spec.ts',
    'spec/view-model/draft-{edits,reference}.spec.ts',
  ],
  dom: ['spec/dom/{lists,lists-long,twins}.spec.ts'],
};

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
    // Each project would compile the library again.
    experimental: { fsModuleCache: true },
    // Two majors of a peer cannot share a process, so each set of peers has projects of its own.
    projects: [
      ...unitProjects('unit', quickPools, { alias: mobx7 }),
      ...unitProjects('mobx7', slowPools, { alias: mobx7 }),
      ...Object.entries(randomSpecs).flatMap(([pool, include]) =>
        unitProjects('mobx7', [pool], { alias: mobx7, include }),
      ),
      ...unitProjects('mobx6', Object.keys(pools), { alias: mobx6 }),
      ...unitProjects('react18', ['isolated'], {
        alias: [...mobx7, react18],
        environment: 'jsdom',
        include: specsIn(['adapters/react']),
        // Activity came with React 19.2.
        exclude: ['spec/adapters/react/activity.spec.tsx'],
        provide: { react: 18, shareOfRuns: 1 },
      }),
      ...unitProjects('lowest', ['isolated'], lowestPeers),
      ...Object.entries(leakSpecs).flatMap(([pool, include]) =>
        unitProjects('production', [pool], {
          alias: mobx7,
          plugins: () => [productionBuild()],
          include,
        }),
      ),
      nodeProject('check', { fileParallelism: true }),
      nodeProject('types', { include: ['spec/types.spec.ts'], fileParallelism: true }),
      nodeProject('browser'),
      nodeProject('package', { globalSetup: 'spec/package/support/pack.ts' }),
    ],
  },
});
