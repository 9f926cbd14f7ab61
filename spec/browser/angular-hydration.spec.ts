// Renders an Angular app in Node, and lets Chromium hydrate it part by part.
import { fileURLToPath } from 'node:url';
import { build, runnerImport } from 'vite';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { decorators, sourceAliases } from '../../scripts/vite-plugins.js';
import { launch } from './support/browsers.js';
import { collectProblems } from './support/problems.js';

const path = (name) => fileURLToPath(new URL(`angular-hydration/${name}`, import.meta.url));
const config = () => ({
  configFile: false as const,
  logLevel: 'error' as const,
  plugins: [decorators()],
  resolve: { alias: sourceAliases },
});

let browser, html, script;
beforeAll(async () => {
  html = (await runnerImport<{ html: string }>(path('server.ts'), config())).module.html;
  const lib = { entry: path('client.ts'), formats: ['es' as const] };
  const [{ output }] = await build({
    ...config(),
    define: { 'process.env.NODE_ENV': '"development"' },
    build: { write: false, minify: false, lib },
  });
  script = output[0].code;
  browser = await launch('chromium');
});
afterAll(() => browser?.close());

/** Opens the server's HTML. `start` then loads the app. */
async function open() {
  const page = await browser.newPage();
  const problems = [];
  collectProblems(page, problems);
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.setContent(html);
  return {
    page,
    start: () => page.addScriptTag({ content: script, type: 'module' }),
    log: () => expect.poll(() => page.locator('output').innerText()),
  };
}

it('executes a command once for the click that hydrates its button, as (click) does', async () => {
  const { page, start, log } = await open();
  await log().toBe('');
  await start();
  await log().toBe('active');
  await page.click('#plain');
  await log().toBe('active plain');
  await page.click('#deferred');
  await log().toBe('active plain deferred');
  await page.click('#deferred');
  await log().toBe('active plain deferred deferred');
});

it('replays a click and a submit that came before the app, if the command can execute', async () => {
  const { page, start, log } = await open();
  for (const id of ['#refused', '#other-event', '#early', '#own', '#submit']) await page.click(id);
  await start();
  await log().toBe('active early own submit');
});
