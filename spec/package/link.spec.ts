// `weakbind({ link })` from the packed package, under `vite build` and `vite dev`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { launch } from '../browser/support/browsers.js';
import { writeFiles } from './support/shell.js';
import { unpack } from './support/unpack.js';

const { app, installed } = unpack();
const { weakbind } = await import(pathToFileURL(join(installed, 'dist/vite.js')).href);

writeFiles(app, {
  'package.json': '{ "type": "module" }',
  'index.html': `<!doctype html><html lang="en"><link rel="icon" href="data:,">
    <main><input data-bind="value: name"><template data-bind="view: child"></template></main>
    <script type="module" src="./main.js"></script>`,
  'node_modules/badges/package.json': '{ "name": "badges", "type": "module", "main": "index.js" }',
  'node_modules/badges/index.js': `
    import { defineView, html } from 'weakbind/dom';
    export class Badge { isNew = true; }
    defineView(Badge, html\`<i data-bind="class.new: isNew">Badge</i>\`);`,
  'lazy.js': `
    import { Badge } from 'badges';
    import { defineView, html } from 'weakbind/dom';
    export class Prices { rows = [0.5, 0.25]; badge = new Badge(); }
    defineView(Prices, html\`
      <template data-bind="each: rows"><b data-bind="text: $item | percent"></b></template>
      <template data-bind="view: badge"></template>\`);`,
  'main.js': `
    import { autorun, observable, runInAction } from 'mobx';
    import { AsyncCommand, listen, makeViewModel, setErrorHandler } from 'weakbind';
    import { mount } from 'weakbind/dom';
    const shell = makeViewModel({ name: 'Ann', child: null });
    mount(document.querySelector('main'), shell);
    const store = observable({ count: 1 });
    class Screen {
      name = '';
      save = new AsyncCommand(this, async () => {});
      constructor() {
        makeViewModel(this);
        listen(this, window, 'ping', () => this.name);
      }
      get count() { return [store.count]; }
    }
    const rootOf = (innerHTML) => document.body.appendChild(Object.assign(document.createElement('div'), { innerHTML }));
    Object.assign(window, {
      store,
      async load() {
        const { Prices } = await import('./lazy.js');
        runInAction(() => (shell.child = new Prices()));
      },
      /** Mounts markup that no module has, and gives its text and its errors. */
      mountText(markup) {
        const errors = [];
        setErrorHandler(({ message }) => errors.push(message));
        const root = rootOf(markup);
        mount(root, makeViewModel({ price: 2, name: 'a', on: true }));
        return { text: root.textContent, errors };
      },
      visit(isControl) {
        const screen = new Screen();
        const root = rootOf('<input data-bind="value: name"><button data-bind="command: save; attr.title: count.length"></button>');
        mount(root, screen);
        root.remove();
        return new WeakRef(isControl ? hold(screen) : screen);
      },
    });
    function hold(screen) {
      autorun(() => [screen, store.count]);
      return screen;
    }`,
});

let browser;
beforeAll(async () => {
  browser = await launch('chromium', ['--js-flags=--expose-gc']);
});
afterAll(() => browser?.close());

const configWith = (link) => ({
  root: app,
  configFile: false,
  logLevel: 'error',
  plugins: [weakbind({ link, check: false, devtools: false })],
  server: { host: '127.0.0.1', port: 0, fs: { strict: false } },
  preview: { host: '127.0.0.1', port: 0 },
});

const servers = {
  async 'vite build'(link) {
    vi.stubEnv('NODE_ENV', 'production');
    onTestFinished(() => void vi.unstubAllEnvs());
    await build(configWith(link));
    return preview(configWith(link));
  },
  'vite dev': async (link) => (await createServer(configWith(link))).listen(),
};

async function open(how, link) {
  const server = await servers[how](link);
  onTestFinished(() => server.close());
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(server.resolvedUrls.local[0]);
  await page.waitForFunction(() => window.load);
  return page;
}

const fromServer = {
  '<p data-bind="show: on"></p>': 'show',
  '<p data-bind="attr.title: price | currency:EUR"></p>': 'currency',
  '<select data-bind="value: name"><option>a</option></select>': 'value',
  '<input type="number" data-bind="value: price">': 'value',
  '<p data-bind="attr.title: price == 2"></p>': 'syntax',
};

describe.each(Object.keys(servers))('under %s', (how) => {
  it('links the page, a lazy chunk and a package, and names include for the rest', async () => {
    const page = await open(how, true);
    expect(await page.inputValue('input')).toBe('Ann');
    await page.evaluate(() => window.load());
    expect(await page.locator('main b, main i.new').allTextContents()).toEqual([
      '50%',
      '25%',
      'Badge',
    ]);

    for (const [markup, name] of Object.entries(fromServer)) {
      const { errors } = await page.evaluate((it) => window.mountText(it), markup);
      expect(errors).toEqual([expect.stringContaining(`include: ['${name}']`)]);
    }
    const linked = await page.evaluate(() => window.mountText('<p data-bind="text: price"></p>'));
    expect(linked).toEqual({ text: '2', errors: [] });
  });

  it('links what include names', async () => {
    const page = await open(how, { include: Object.values(fromServer) });
    const all = Object.keys(fromServer).join('');
    expect((await page.evaluate((it) => window.mountText(it), all)).errors).toEqual([]);
  });
});

it('frees the screens of a linked, minified app, which has no hints and no unused parts', async () => {
  const page = await open('vite build', true);
  const alive = await page.evaluate(async () => {
    const refs = [false, false, true].map(window.visit);
    for (let round = 0; round < 3; round++) {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      await window.gc({ type: 'major', execution: 'async' });
    }
    return refs.map((ref) => !!ref.deref());
  });
  expect(alive).toEqual([false, false, true]);

  const assets = join(app, 'dist/assets');
  const code = readdirSync(assets).map((name) => readFileSync(join(assets, name), 'utf8'));
  expect(code.join()).toContain('This is not a number');
  expect(code.join().match(/Did you mean|day first|showModal/g)).toBe(null);
});

it('refuses a name in include that is not built in', () => {
  expect(() => weakbind({ link: { include: ['curency'] } })).toThrow('Did you mean "currency"?');
});
