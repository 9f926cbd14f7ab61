import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, it, onTestFinished } from 'vitest';
import { launch } from '../browser/support/browsers.js';
import { files, mistaken, mistakesIn, places } from '../check/samples.js';
import { readPage } from './support/pages.js';
import { removeFolder, run, scratchFolder, tryRun, writeFiles } from './support/shell.js';
import { writeStockApp } from './support/stock-app.js';

const app = scratchFolder();
afterAll(() => removeFolder(app));

const { blocks } = readPage('docs/checker.md');
const block = (start: string) => blocks.find(({ code }) => code.startsWith(start))!.code;
const order = block('// order.ts');
const renamed = order.replace('title', 'titles');
const markup = block('<main').replace('./order.ts', './src/order.ts');
const main = `import { mount } from 'weakbind/dom';
  import { Order } from './order.ts';
  mount(document.querySelector('main')!, new Order());`;
const message = 'Order has no "title". Did you mean "titles"?';

const install = (...packages: string[]) =>
  run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
const leftBehind = () => readdirSync(app).filter((name) => name.startsWith('.'));
const patiently = { timeout: 120_000, interval: 50 };

/** Starts one of the app's commands, and gives what it has printed so far. */
function start(command: string, ...args: string[]) {
  const child = spawn(join(app, 'node_modules/.bin', command), args, {
    cwd: app,
    env: { PATH: process.env.PATH, NO_COLOR: '1' },
  });
  const closed = once(child, 'close');
  onTestFinished(async () => void (child.kill() && (await closed)));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  return { child, closed, output: () => output };
}

beforeAll(() => {
  writeStockApp(app, main, markup);
  // TypeScript 5.9 is not strict by default, so the apps that were made for it say so.
  const config = JSON.parse(readFileSync(join(app, 'tsconfig.json'), 'utf8'));
  config.compilerOptions.strict = true;
  writeFiles(app, { 'tsconfig.json': JSON.stringify(config) });
  install(inject('tarball'), 'mobx');
});

describe.each(['5.9', '6', '7'])('in a new Vite app with TypeScript %s', (version) => {
  it('finds each mistake of the samples, and nothing else', () => {
    install('--save-dev', `typescript@${version}`);
    expect(run(app, 'npx', 'tsc', '--version')).toContain(`Version ${version}.`);
    writeFiles(app, files);
    onTestFinished(() => Object.keys(files).forEach((name) => rmSync(join(app, name))));

    const { ok, stdout } = tryRun(app, 'npx', 'weakbind', 'check', 'src');
    const found = mistakesIn(stdout);
    expect([ok, found.map(({ place }) => place)]).toEqual([false, places]);
    mistaken.forEach(([, expected], at) => expect(found[at].message).toMatch(expected));
    expect(leftBehind()).toEqual([]);
  });
});

describe('with the example of the manual', () => {
  const write = (script: string) => writeFiles(app, { 'src/order.ts': script });

  it('passes it, and prints what the manual shows after a rename', () => {
    writeFiles(app, { 'page/order.ts': order, 'page/index.html': block('<main') });
    onTestFinished(() => removeFolder(join(app, 'page')));
    const check = () => tryRun(join(app, 'page'), 'npx', 'weakbind', 'check');
    expect(check()).toMatchObject({ ok: true, stdout: '0 mistakes in 3 data-bind attributes.\n' });
    writeFiles(app, { 'page/order.ts': renamed });
    expect(check()).toMatchObject({ ok: false, stdout: block('index.html:') });
  });

  it('checks again at each change under --watch, and leaves nothing when it is interrupted', async () => {
    write(order);
    const { child, closed, output } = start('weakbind', 'check', '--watch');
    await expect.poll(output, patiently).toMatch(/0 mistakes.*\nWatching/);
    write(renamed);
    await expect.poll(output, patiently).toContain(message);

    write(order);
    await expect.poll(leftBehind, { ...patiently, interval: 1 }).not.toEqual([]);
    child.kill('SIGINT');
    expect([await closed, leftBehind()]).toEqual([[null, 'SIGINT'], []]);
  });

  it('fails a build with a mistake, and keeps itself out of the bundle', () => {
    writeFiles(app, { 'vite.config.ts': block('// vite.config.ts'), 'src/order.ts': renamed });
    const failed = tryRun(app, 'npx', 'vite', 'build');
    expect([failed.ok, failed.output]).toEqual([false, expect.stringContaining(message)]);

    write(order);
    run(app, 'npm', 'run', 'build');
    const [bundle] = readdirSync(join(app, 'dist/assets'));
    const code = readFileSync(join(app, 'dist/assets', bundle), 'utf8');
    expect(code).toContain('data-bind');
    expect(code).not.toMatch(/data-view-model|parse5|babel/);
  });

  it("shows a mistake in Vite's overlay until it is mended", async () => {
    // The page does not load this script, so nothing but the plugin can close the overlay.
    const other = {
      'other.html': '<p data-view-model="./src/other.ts#Order" data-bind="text: title"></p>',
    };
    writeFiles(app, {
      ...other,
      'vite.config.ts': block('// vite.config.ts'),
      'src/order.ts': order,
      'src/other.ts': renamed,
    });
    const { output } = start('vite', '--host', '127.0.0.1', '--port', '0');
    await expect.poll(output, patiently).toContain(message);
    const browser = await launch('chromium');
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(/http:\/\/\S+/.exec(output())[0]);

    const overlay = page.locator('vite-error-overlay');
    await expect
      .poll(() => overlay.locator('.message').allTextContents(), patiently)
      .toEqual([expect.stringContaining(message)]);
    expect(await overlay.locator('.frame').textContent()).toContain('^^^^^');
    writeFiles(app, { 'src/other.ts': order });
    await expect.poll(() => overlay.count(), patiently).toBe(0);
    writeFiles(app, { 'src/other.ts': renamed });
    await expect.poll(() => overlay.count(), patiently).toBe(1);
  });
});
