import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { preview } from 'vite';
import { afterAll, beforeAll, describe, expect, inject, it, onTestFinished } from 'vitest';
import { browserNames, launch } from '../browser/support/browsers.js';
import { collectProblems, problemRecorder } from '../browser/support/problems.js';
import { expectUploadToWork } from '../browser/support/upload-example.js';
import { readPage } from './support/pages.js';
import { checkout, removeFolder, run, scratchFolder } from './support/shell.js';
import { writeStockApp } from './support/stock-app.js';

const scratch = scratchFolder();
afterAll(() => removeFolder(scratch));

const firstBlock = (language: string) =>
  readPage('README.md').blocks.find((block) => block.language === language)!.code;

/** A repository of the working tree as it stands, so that changes are tested before a commit. */
function gitUrl() {
  const repository = join(scratch, 'repository');
  const files = run(
    checkout,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  for (const file of files.split('\0')) {
    if (file && existsSync(join(checkout, file)))
      cpSync(join(checkout, file), join(repository, file));
  }
  const author = ['-c', 'user.name=spec', '-c', 'user.email=spec@example.invalid'];
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '--all');
  run(repository, 'git', ...author, 'commit', '--no-gpg-sign', '--message', 'Add the package');
  return `git+${pathToFileURL(repository)}`;
}

/** Serves the built app, and opens it in one engine. */
async function open(app: string, engine: string) {
  const server = await preview({ root: app, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const browser = await launch(engine);
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  const problems = [];
  collectProblems(page, problems);
  await page.goto(server.resolvedUrls!.local[0]);
  return { page, problems };
}

describe.each([
  ['npm pack', () => inject('tarball'), browserNames],
  // What is built from it is the same code, so one engine is enough.
  ['a git URL', gitUrl, browserNames.slice(0, 1)],
])('the README’s example, in a new Vite app that installs from %s', (name, source, engines) => {
  const app = join(scratch, name.replaceAll(' ', '-'));

  beforeAll(() => {
    const body = `<script>${problemRecorder}</script>${firstBlock('html')}`;
    writeStockApp(app, firstBlock('ts'), body);
    run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source(), 'mobx');
    // The app's own script, which type-checks first.
    run(app, 'npm', 'run', 'build');
  });

  it.each(engines)('saves with progress, and cancels, in %s', async (engine) => {
    const { page, problems } = await open(app, engine);
    await expectUploadToWork(page);
    await page.close();
    expect(problems).toEqual([]);
  });
});
