import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { preview } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launch } from '../../support/browsers.js';

export const root = fileURLToPath(new URL('../../../../demo', import.meta.url));
const vite = join(root, '../node_modules/vite/bin/vite.js');
export const pageNames = [
  'leak-lab',
  'staff',
  'orders',
  'todos',
  'big-list',
  'work',
  'feed',
  'face',
  'frameworks',
];

/** Serves a production build. It is not minified, so that view models keep their class names. */
export async function serveBuild() {
  const outDir = await mkdtemp(join(tmpdir(), 'weakbind-demo-'));
  await promisify(execFile)(
    process.execPath,
    [vite, 'build', root, '--outDir', outDir, '--emptyOutDir', '--minify', 'false'],
    { env: { ...process.env, NODE_ENV: 'production' } },
  );
  const server = await preview({
    root,
    configFile: false,
    logLevel: 'error',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return {
    url: server.resolvedUrls.local[0],
    close: () => server.close().then(() => rm(outDir, { recursive: true })),
  };
}

/**
 * Starts a server and Chromium, and gives `open`, which loads a page of the demo. A test fails on
 * any error or warning in its pages but the `expected` one, and on a request to any other server.
 */
export function useDemo(serve, expected?: RegExp) {
  let browser, server;
  const problems = [];
  const contexts = [];

  beforeAll(async () => {
    server = await serve();
    browser = await launch('chromium');
  });

  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    expect(problems.splice(0).filter((problem) => !expected?.test(problem))).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  return async function open(name: string, options = {}) {
    const context = await browser.newContext({
      viewport: { width: 1360, height: 900 },
      ...options,
    });
    contexts.push(context);
    context.on('weberror', (it) => problems.push(it.error().message));
    context.on('console', (it) => /error|warn/.test(it.type()) && problems.push(it.text()));
    context.on('request', (it) => it.url().startsWith(server.url) || problems.push(it.url()));
    const page = await context.newPage();
    await page.goto(`${server.url}#/${name}`);
    await page.locator(`.page.${name}`).waitFor();
    return page;
  };
}
