import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { build, preview } from 'vite';
import solid from 'vite-plugin-solid';
import { launch } from '../browser/support/browsers.js';
import { options } from './options.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const outDir = pathOf('../../.temp/bench');
const quiet = { configFile: false, logLevel: 'error' };

/** Builds a folder's page for production, with weakbind from the checkout at `home`. */
function buildPage(folder, name, home) {
  return build({
    ...quiet,
    root: pathOf(folder),
    base: './',
    plugins: [solid(), svelte({ configFile: false }), vue()],
    resolve: {
      dedupe: ['mobx'],
      alias: [
        { find: /^weakbind$/, replacement: `${home}/dist/index.js` },
        { find: /^weakbind\/(\w+)$/, replacement: `${home}/dist/$1.js` },
      ],
    },
    // Names are kept, so that a profile can be read.
    build: { outDir: `${outDir}/${name}`, emptyOutDir: true, minify: false },
  });
}

/**
 * Serves a folder's page, and gives `use` the browser's version and a function that opens the page
 * for a contender, in a process of its own.
 */
export async function inChromium(folder, use) {
  await buildPage(folder, 'current', pathOf('../..'));
  if (options.baseline) await buildPage(folder, 'baseline', options.baseline);
  // An isolated page gets a clock that is good to 5 µs.
  const headers = {
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Embedder-Policy': 'require-corp',
  };
  const server = await preview({
    ...quiet,
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0, headers },
  });
  let browser;
  try {
    browser = await launch('chromium');
    const errors = [];
    await use(browser.version(), async (contender) => {
      const page = await browser.newPage();
      page.on('pageerror', (error) => errors.push(error));
      const name = contender === 'baseline' ? 'baseline' : 'current';
      await page.goto(`${server.resolvedUrls.local[0]}${name}/index.html`);
      return page;
    });
    if (errors.length) throw new AggregateError(errors, 'A page reported errors.');
  } finally {
    await browser?.close();
    await server.close();
  }
}
