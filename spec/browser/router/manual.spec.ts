// Builds and runs the code of the manual's page on routing, as it is written there.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { build } from 'vite';
import { beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { sourceAliases } from '../../../scripts/vite-plugins.js';
import { writeFiles } from '../../package/support/shell.js';
import { filesOf } from '../../support/examples.js';
import { browserNames } from '../support/test-page.js';
import { until, useSite } from './site.js';

const sources = filesOf('routing');
/** What the server has. */
const files: Record<string, string> = {};
const built = { notes: {}, portal: {} };

async function buildApp(changes = {}) {
  mkdirSync('.temp', { recursive: true });
  const root = mkdtempSync(resolve('.temp', 'routing-example-'));
  writeFiles(root, { ...sources, ...changes });
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias: sourceAliases },
    // So that MobX warns of a change outside an action.
    define: { 'process.env.NODE_ENV': '"development"' },
    build: { write: false, minify: false },
  }).finally(() => rmSync(root, { recursive: true }));
  return Object.fromEntries(output.map((file) => [`/${file.fileName}`, file.code ?? file.source]));
}

beforeAll(async () => {
  built.notes = await buildApp();
  built.portal = await buildApp({
    'index.html': `<!doctype html><body><template data-bind="view: router.screen"></template>
      <button id="out" data-bind="on.click: signOut"></button><script type="module" src="/main.ts"></script>`,
    'main.ts': `import { mount } from 'weakbind/dom';
      import { Portal } from './portal.js';
      mount(document.body, new Portal());`,
  });
});

let notes, answerLater;
beforeEach(() => {
  notes = [
    { id: 'a/1', title: 'Milk' },
    { id: '2', title: 'Tea' },
  ];
  answerLater = undefined;
  Object.assign(files, built.notes);
});

async function serveApi(request, response) {
  const id = decodeURIComponent(request.url.slice('/api/notes/'.length));
  const note = notes.find((note) => note.id === id);
  if (request.method !== 'GET') await answerLater;
  if (request.method === 'PATCH') Object.assign(note, await json(request));
  if (request.method === 'DELETE') notes = notes.filter((other) => other !== note);
  response.writeHead(200, { 'cache-control': 'no-store' }).end(JSON.stringify(id ? note : notes));
}

/** Holds back the answers to writes, and gives what lets them go. */
function delayWrites() {
  let answer;
  answerLater = new Promise((resolve) => (answer = resolve));
  onTestFinished(() => answer());
  return answer;
}

describe.each(browserNames)('the page on routing, in %s', (name) => {
  const { open, problems } = useSite(name, files, serveApi);
  const texts = (page, selector) =>
    until(page, `[...document.querySelectorAll('${selector}')].map((it) => it.textContent)`);
  const yes = 'dialog[open] button + button';

  it('goes from the list to a note and its editor, and leaves when a save ends', async () => {
    const page = await open('/no/such/page');
    await texts(page, 'main a').toEqual(['Milk', 'Tea']);
    await texts(page, '.active').toEqual(['Notes']);
    await page.click('main a');
    await until(page, '[location.pathname, document.title]').toEqual(['/notes/a%2F1', 'Milk']);
    await page.click('main a');
    await page.fill('input', 'Oat milk');

    await page.click('a[href="/"]');
    await texts(page, 'dialog[open] p').toEqual(['Lose your changes?']);
    await page.keyboard.press('Escape');
    await texts(page, 'dialog[open]').toEqual([]);
    expect(await page.inputValue('input')).toBe('Oat milk');

    const answer = delayWrites();
    await page.click('form button');
    await page.evaluate('history.back()');
    await texts(page, 'dialog[open] p').toEqual(['Lose your changes?']);
    answer();
    await texts(page, 'h1, dialog[open]').toEqual(['Oat milk']);
  });

  it('deletes each row apart, after a question', async () => {
    const page = await open('/');
    const answer = delayWrites();
    await page.click('main button');
    await texts(page, 'dialog[open] p').toEqual(['Delete Milk?']);
    await page.click(yes);
    await texts(page, 'a:has(+ [aria-busy])').toEqual(['Milk']);
    await page.click('main p + p button');
    await page.click(yes);
    answer();
    await texts(page, 'main > p:not([hidden])').toEqual(['No notes']);
  });

  it('offers a reload when a chunk has gone, and signs out', async () => {
    Object.assign(files, built.portal);
    const chunk = Object.keys(built.portal).find((path) => path.includes('note-list'));
    delete files[chunk];
    const page = await open('/');
    await texts(page, 'button:not(#out)').toEqual(['Load the new version']);
    // Only some browsers log the request that failed.
    expect(problems.splice(0).filter((text) => !/404|note-list/.test(text))).toEqual([]);

    Object.assign(files, built.portal);
    await page.click('button');
    await page.waitForSelector('p a');
    await page.click('#out');
    await texts(page, 'h1, p a').toEqual(['Sign in']);
    expect(await page.evaluate('location.pathname')).toBe('/login');
  });
});
