import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { sourceAliases } from '../../../scripts/vite-plugins.js';
import { launch } from './browsers.js';
import { collectProblems, problemRecorder } from './problems.js';

export { browserNames } from './browsers.js';

/** A page runs under this unless it names another, so any `eval` or HTML sink in the library fails a test. */
const strictPolicy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";

/** The engines of one spec share it. */
let bundled: Promise<string> | undefined;

/** A module and its imports, as one script. */
export async function bundle(entry = new URL('page-globals.ts', import.meta.url)) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: sourceAliases },
    define: { 'process.env.NODE_ENV': '"development"' },
    build: {
      write: false,
      minify: false,
      lib: {
        entry: fileURLToPath(entry),
        formats: ['iife'],
        name: 'page',
      },
    },
  });
  return output[0].code;
}

/** The files of a test page, by path. */
function filesOf(html: string, library: string, startScript: string) {
  const head = '<!doctype html><html lang="en-US"><title>Test</title>';
  const scripts = '<script src="/page.js"></script><script src="/start.js"></script>';
  return {
    '/': `${head}<main>${html}</main>${scripts}`,
    '/elsewhere': `${head}<main>Elsewhere</main>`,
    '/page.js': `${problemRecorder}\n${library}`,
    '/start.js': startScript,
  };
}

/**
 * Starts a browser for the tests of this suite. A test fails on any error or warning in its pages.
 *
 * `open` loads a page with that markup in its `main`, and with the library and MobX as globals. Its
 * options are `policy`, a `startScript` (a function or a text) that runs at each load, and those of
 * a Playwright context. `/elsewhere` is a second page, to go to and come back from.
 */
export function useBrowser(name, args = []) {
  let browser, server, files, pagePolicy;
  const problems = [];
  const contexts = [];

  function serve({ url }, response) {
    if (!Object.hasOwn(files, url)) return response.writeHead(204).end();
    response.writeHead(200, {
      'content-type': `text/${url.endsWith('.js') ? 'javascript' : 'html'}; charset=utf-8`,
      'content-security-policy': pagePolicy,
    });
    response.end(files[url]);
  }

  beforeAll(async () => {
    browser = await launch(name, args);
    server = createServer(serve);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  });

  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    expect(problems.splice(0)).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function open(html: string, { policy = strictPolicy, startScript = '', ...options } = {}) {
    bundled ??= bundle();
    const start = typeof startScript === 'function' ? `(${startScript})();` : startScript;
    files = filesOf(html, await bundled, start);
    pagePolicy = policy;
    const context = await browser.newContext(options);
    contexts.push(context);
    const page = await context.newPage();
    collectProblems(page, problems);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return page;
  }
  return { open, takeProblems: () => problems.splice(0) };
}
