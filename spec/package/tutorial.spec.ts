import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { preview } from 'vite';
import { afterAll, beforeAll, expect, inject, it, onTestFinished } from 'vitest';
import { launch } from '../browser/support/browsers.js';
import { readPage } from './support/pages.js';
import { checkout, removeFolder, run, scratchFolder, tryRun, writeFiles } from './support/shell.js';

const app = scratchFolder();
let browser;
beforeAll(async () => void (browser = await launch('chromium')));
afterAll(async () => {
  await browser?.close();
  removeFolder(app);
});

const tutorial = readFileSync(join(checkout, 'docs/tutorial.md'), 'utf8');
const { blocks } = readPage('docs/tutorial.md');
const stepAt = (line: number) =>
  tutorial
    .split('\n')
    .slice(0, line)
    .filter((text) => text.startsWith('## ')).length;
const blocksOf = (step: number) => blocks.filter(({ line }) => stepAt(line) === step);

/** Does what a step's blocks say: writes each file, and runs each command. */
function follow(step: number) {
  let printed = '';
  for (const { language, code } of blocksOf(step)) {
    if (language === 'sh') {
      for (const line of code.trim().split('\n')) {
        const [command, ...args] = line.replace(/git\+file:\S+/, inject('tarball')).split(' ');
        printed = run(app, command, ...args);
      }
    } else if (language !== 'text') {
      writeFiles(app, { [/^(?:\/\/|<!--) (\S+)/.exec(code)[1]]: code });
    }
  }
  return printed;
}

/** Changes a file until the end of the test. */
function edit(name: string, from: string | RegExp, to: string) {
  const text = readFileSync(join(app, name), 'utf8');
  expect(text).toMatch(from);
  writeFiles(app, { [name]: text.replace(from, to) });
  onTestFinished(() => writeFiles(app, { [name]: text }));
}

/** Compiles, checks, builds and opens the app as it stands, with its clock stopped. */
async function open() {
  run(app, 'npx', 'tsc');
  expect(run(app, 'npx', 'weakbind', 'check')).toMatch(
    /^0 mistakes in \d+ data-bind attributes\.$/,
  );
  // MobX's warnings, which the reader would see under `npx vite`, are only in a development build.
  writeFiles(app, { '.env': 'NODE_ENV=development' });
  run(app, 'npx', 'vite', 'build');
  const server = await preview({
    root: app,
    configFile: false,
    preview: { host: '127.0.0.1', port: 0 },
  });
  const page = await browser.newPage();
  const problems = [];
  onTestFinished(async () => {
    await page.close();
    await server.close();
    expect(problems).toEqual([]);
  });
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (line) => line.type() === 'warning' && problems.push(line.text()));
  await page.clock.install({ time: 0 });
  await page.goto(server.resolvedUrls.local[0]);
  await page.clock.pauseAt(3_600_000);
  return {
    page,
    button: (name: string) => page.getByRole('button', { name }),
    guests: async () => (await page.locator('li').allInnerTexts()).map((text) => text.trim()),
    async add(...addresses: string[]) {
      for (const address of addresses) {
        await page.getByLabel('E-mail').fill(address);
        await page.keyboard.press('Enter');
      }
    },
  };
}

it('sets up in an empty folder', () => {
  follow(1);
  expect(run(app, 'npx', 'weakbind', '--help')).toContain('Usage');
});

it('lists guests', async () => {
  follow(2);
  const { page, add, guests } = await open();
  await add('ada@example.com');
  expect([await guests(), await page.innerText('h1'), await page.inputValue('input')]).toEqual([
    ['ada@example.com'],
    'Guests: 1',
    '',
  ]);
});

it('refuses a wrong address, and shows no message after a right one', async () => {
  follow(3);
  const { page, add, guests } = await open();
  await add('ada');
  expect([await guests(), await page.innerText('form p')]).toEqual([
    [],
    expect.stringMatching(/mail/),
  ]);
  await add('ada@example.com');
  expect([await guests(), await page.innerText('form p')]).toEqual([['ada@example.com'], '']);
});

it('invites with progress, and cancels', async () => {
  follow(4);
  const { page, add, button } = await open();
  const usable = async () => [
    await button('Invite').isEnabled(),
    await button('Cancel').isEnabled(),
  ];
  const position = () => page.locator('progress').evaluate((bar) => bar.position);
  expect(await usable()).toEqual([false, false]);
  await add(...['a', 'b', 'c', 'd'].map((name) => `${name}@example.com`));
  await button('Invite').click();
  await page.clock.runFor(700);
  expect([await usable(), await position()]).toEqual([[false, true], 0.25]);
  await button('Cancel').click();
  await page.clock.runFor(700);
  expect([await usable(), await position()]).toEqual([[true, false], 0]);
});

it('shows each guest by a view of its own', async () => {
  const { page, add, button, guests } = await open();
  await add('ada@example.com', 'bob@example.com', 'cy@example.com');
  await button('Remove').nth(1).click();
  await button('Invite').click();
  await page.clock.runFor(700);
  expect(await guests()).toEqual(['ada@example.com invited Remove', 'cy@example.com Remove']);
  await page.clock.runFor(700);
  expect([await page.locator('em:visible').count(), await button('Invite').isEnabled()]).toEqual([
    2,
    false,
  ]);
});

it('checks the templates, and fails a build over a misspelt name', () => {
  expect(follow(5)).toMatch(/^0 mistakes/);
  edit('index.html', 'text: summary', 'text: sumary');
  const { code: shown } = blocksOf(5).find(({ language }) => language === 'text');
  expect(tryRun(app, 'npx', 'weakbind', 'check').stdout).toContain(shown);
  expect(tryRun(app, 'npx', 'vite', 'build')).toMatchObject({
    ok: false,
    output: expect.stringContaining('sumary'),
  });
});

it('passes its leak test, which fails over a plain listener', () => {
  expect(follow(6)).toContain('2 passed');
  run(app, 'npx', 'tsc');
  edit('party.ts', /listen\(this, window.*/, /`(window\.addEventListener.*?)`/.exec(tutorial)[1]);
  const { ok, output } = tryRun(app, 'npx', 'vitest', 'run', '-t', 'frees');
  expect([ok, output]).toEqual([false, expect.stringMatching(/Party was not collected.*listen/s)]);
});
