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

async function bundle() {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: sourceAliases },
    define: { 'process.env.NODE_ENV': '"development"' },
    build: {
      write: false,
      minify: false,
      lib: {
        entry: fileURLToPath(new URL('page-globals.ts', import.meta.url)),
        formats: ['iife'],
        name: 'page',
      },
    },
  });
  return output[0].code;
}

/**
 * Starts a browser for the tests of this suite. `open` loads a page with that markup in its `main`,
 * and with the library and MobX as globals. A test fails on any error or warning in its pages.
 */
export function useBrowser(name, args = []) {
  let browser, server, script, body, pagePolicy;
  const problems = [];
  const contexts = [];

  beforeAll(async () => {
    browser = await launch(name, args);
    bundled ??= bundle();
    script = `${problemRecorder}\n${await bundled}`;
    server = createServer(({ url }, response) => {
      if (url === '/page.js') {
        return response.setHeader('content-type', 'text/javascript; charset=utf-8').end(script);
      }
      if (url !== '/') return response.writeHead(204).end();
      response.writeHead(200, {
        'content-type': 'text/html; charset=utf-8',
        'content-security-policy': pagePolicy,
      });
      response.end(
        `<!doctype html><html lang="en-US"><title>Test</title><main>${body}</main><script src="/page.js"></script>`,
      );
    });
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

  async function open(html: string, { policy = strictPolicy, ...options } = {}) {
    body = html;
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
