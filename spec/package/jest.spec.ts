// Follows the manual's recipe for Jest to the letter, in an app that has the packed package.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, it } from 'vitest';
import { fileNameOf, isForJest } from './support/check-blocks.js';
import { compile } from './support/compile.js';
import { readPage } from './support/pages.js';
import { removeFolder, run, scratchFolder, tryRun, writeFiles } from './support/shell.js';

const app = scratchFolder();
afterAll(() => removeFolder(app));

const { blocks } = readPage('docs/leak-testing.md');
const installation = blocks.find(({ code }) => /^npm install .*jest/.test(code))!;
const configuration = blocks.find(({ code }) => code.startsWith('// jest.config'))!;
const examples = blocks.filter(isForJest);

const jest = (...args: string[]) =>
  tryRun(
    app,
    process.execPath,
    'node_modules/jest/bin/jest.js',
    `--cacheDirectory=${join(app, '.cache')}`,
    ...args,
  );

describe('the recipe for Jest', () => {
  beforeAll(() => {
    const files = [configuration, ...examples].map((block) => [fileNameOf(block), block.code]);
    writeFiles(app, { 'package.json': '{}', ...Object.fromEntries(files) });
    cpSync(new URL('jest', import.meta.url), app, { recursive: true });

    const [npm, ...args] = installation.code.trim().split(' ');
    const quietly = ['--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund'];
    run(app, npm, ...args, ...quietly, inject('tarball'), 'mobx');
  });

  it('runs the manual’s example, and explains leaks', { timeout: 540_000 }, () => {
    const { ok, output } = jest('--runInBand');
    expect(ok, output).toBe(true);
    expect(output).toMatch(`Test Suites: ${examples.length + 1} passed`);
  });

  it('passes with --detectLeaks too', { timeout: 540_000 }, () => {
    const { ok, output } = jest('--runInBand', '--detectLeaks');
    expect(ok, output).toBe(true);
  });

  it('has an example that type-checks', () => {
    const files = examples.map((block) => join(app, fileNameOf(block)));
    expect(files).not.toEqual([]);
    const options = { module: 'preserve', target: 'ES2022', skipLibCheck: true, types: [] };
    expect(compile(files, options)).toEqual([]);
  });

  it('is needed: Jest cannot import the package as it comes', () => {
    const { output } = jest(
      '--transformIgnorePatterns=/node_modules/',
      '--runTestsByPath',
      'leaks.test.js',
    );
    expect(output).toContain('Must use import to load ES Module');
  });
});
