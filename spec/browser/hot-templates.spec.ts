import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launch } from './support/browsers.js';
import { collectGarbageIn } from './support/collection.js';
import { serve } from './support/dev-server.js';
import { collectProblems } from './support/problems.js';

const files = {
  'main.ts': `
    import { mount } from 'weakbind/dom';
    import { Editor } from './editor.js';
    mount(document.querySelector('main')!, { screen: new Editor() });`,
  'editor.ts': `
    import { Draft, makeViewModel } from 'weakbind';
    import { defineView, html } from 'weakbind/dom';
    import './made.css';

    document.title += '+';

    export class Editor {
      draft = new Draft(makeViewModel({ name: 'Ada' }));
      constructor() {
        makeViewModel(this);
      }
    }

    defineView(Editor, html\`
      <h1>Guest</h1>
      <input data-bind="value: draft.value.name">
    \`);`,
  'made.css': '',
};

/** Makes a style sheet from the markup, as Tailwind does. */
const utilities = {
  name: 'utilities',
  enforce: 'pre',
  transform(_, id) {
    if (!id.endsWith('made.css')) return null;
    const source = id.replace('made.css', 'editor.ts');
    this.addWatchFile(source);
    return readFileSync(source, 'utf8').includes('class="thin"')
      ? '.thin { font-weight: 100 }'
      : '';
  },
};

/** The checker takes seconds. */
const patiently = { timeout: 120_000 };
let browser;

beforeAll(async () => {
  browser = await launch('chromium');
});
afterAll(() => browser?.close());

/** Opens the app, and types into its form. `state` is its heading, its text, and how often it has loaded. */
async function open(options?) {
  const server = await serve(files, options, [utilities]);
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(server.close));
  const problems = [];
  collectProblems(page, problems);
  const connected = page.waitForEvent('console', (it) => it.text() === '[vite] connected.');
  await page.goto(server.url);
  await connected;
  await page.fill('input', 'Half-typ');
  let reloads = 0;
  page.on('load', () => reloads++);
  const state = async () => ({
    heading: await page.textContent('h1'),
    text: await page.inputValue('input'),
    reloads,
  });
  const overlay = () => page.locator('vite-error-overlay .message').allTextContents();
  const edit = (before: string, after: string) => server.edit('editor.ts', before, after);
  return { page, problems, state, overlay, edit };
}

it('draws edited markup over what was typed, runs no module again, and reloads for any other edit', async () => {
  // The checker has a test of its own below.
  const { page, problems, state, overlay, edit } = await open({ paths: ['index.html'] });
  await page.evaluate(() => {
    window.oldView = new WeakRef(document.querySelector('h1'));
  });

  edit('<h1>Guest</h1>', '<h1 class="thin">Visitor\\u0021</h1>');
  await expect.poll(state).toEqual({ heading: 'Visitor!', text: 'Half-typ', reloads: 0 });
  await expect.poll(() => page.$eval('h1', (it) => getComputedStyle(it).fontWeight)).toBe('100');
  expect(await page.title()).toBe('Test+');
  expect(
    await page.evaluate(() => weakbind.inspect(document.querySelector('input')).bindings),
  ).toEqual([{ source: 'value: draft.value.name', value: 'Half-typ', asleep: false }]);

  for (const slip of ['${name}', '`']) {
    edit('Visitor', slip);
    await expect.poll(overlay).toEqual([expect.stringContaining('html takes no ${values}')]);
    edit(`>${slip}`, '>Visitor');
    await expect.poll(overlay).toEqual([]);
  }
  edit('Visitor', 'Friend');
  await expect.poll(state).toEqual({ heading: 'Friend!', text: 'Half-typ', reloads: 0 });

  await page.evaluate(() => {
    window.newView = new WeakRef(document.querySelector('h1'));
  });
  await collectGarbageIn(page);
  expect(await page.evaluate(() => [oldView, newView].map((it) => !!it.deref()))).toEqual([
    false,
    true,
  ]);

  edit("'Ada'", "'Bo'");
  await expect.poll(state).toEqual({ heading: 'Friend!', text: 'Bo', reloads: 1 });
  expect(problems).toEqual([]);
});

it('links what edited markup needs, with no reload', async () => {
  const { page, problems, state, edit } = await open({ link: true, check: false });
  const named = `<template data-bind="if: draft.value.name == 'Ada'"></template>
    <template data-bind="else"><h1 data-bind="text: $'{draft.value.name.length | percent}!'"></h1></template>`;
  edit('<h1>Guest</h1>', named);
  await expect.poll(state).toEqual({ heading: '800%!', text: 'Half-typ', reloads: 0 });
  await page.reload();
  await page.fill('input', 'Bo');
  await expect.poll(state).toEqual({ heading: '200%!', text: 'Bo', reloads: 1 });
  expect(problems).toEqual([]);
});

it(
  'shows a mistake in the overlay and recovers at the next edit, also with the devtools off',
  { timeout: 300_000 },
  async () => {
    const { page, state, overlay, edit } = await open({ devtools: false });
    expect(await page.evaluate(() => typeof weakbind)).toBe('undefined');

    edit('<h1>Guest', '<h1 data-bind="text: draft.value.nmae">');
    await expect
      .poll(overlay, patiently)
      .toEqual([expect.stringContaining('Did you mean "name"?')]);
    edit('nmae', 'name');
    await expect.poll(state).toEqual({ heading: 'Half-typ', text: 'Half-typ', reloads: 0 });
    await expect.poll(overlay, patiently).toEqual([]);
  },
);
