import { mkdtempSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Block } from './pages.js';
import { checkout, tryRun, writeFiles } from './shell.js';

const languages = ['ts', 'tsx', 'js', 'jsx', 'vue', 'svelte'];

const compilerOptions = {
  target: 'ES2023',
  module: 'ESNext',
  moduleResolution: 'bundler',
  moduleDetection: 'force',
  lib: ['ES2023', 'DOM'],
  types: ['vite/client', 'node', 'svelte'],
  jsx: 'react-jsx',
  strict: true,
  checkJs: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  skipLibCheck: true,
  noEmit: true,
};

/**
 * Type-checks code blocks inside `app`, and gives each error as `page:line: message`.
 *
 * Block n goes in the folder `block-n`, after enough empty lines to keep the line numbers of its page.
 */
export function checkBlocks(app: string, allBlocks: Block[]) {
  const blocks = allBlocks.filter(
    (block) => languages.includes(block.language) && !isForJest(block),
  );
  const folder = mkdtempSync(join(app, 'blocks-'));
  const files = blocks.map((block, index) => [
    `block-${index}/${fileNameOf(block) ?? `example.${block.language}`}`,
    '\n'.repeat(block.line - 1) + linkImports(block, blocks),
  ]);
  writeFiles(folder, {
    ...Object.fromEntries(files),
    'package.json': JSON.stringify({ type: 'module' }),
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['block-*/*'] }),
    'svelte.config.js': 'export default {};',
  });

  const errors = [...checkScriptsAndVue(folder), ...checkSvelte(folder)];
  return errors.map(({ file, line, message }) => {
    const block = blocks[Number(/^block-(\d+)/.exec(file)?.[1])];
    return `${block?.page ?? file}:${line}: ${message}`;
  });
}

/** The checkout has no Jest, so jest.spec.ts checks these blocks, in an app that has. */
export const isForJest = ({ code }: Block) => code.includes("from '@jest/globals'");

/** The name in a first line such as `// counter.ts` or `<!-- Counter.vue -->`. */
export function fileNameOf({ code }: Block) {
  return /^(?:\/\/|<!--) *(?:[\w.-]+\/)*([\w.-]+\.(?:m?[jt]sx?|vue|svelte))(?![\w.])/.exec(
    code,
  )?.[1];
}

/** Points each relative import at the block of that name: the nearest above, or another page's. */
export function linkImports(block: Block, blocks: Block[]) {
  const above = blocks.filter(({ page, line }) => page === block.page && line < block.line);
  const candidates = [...above.reverse(), ...blocks.filter(({ page }) => page !== block.page)];
  const stem = (name = '') => name.replace(/\.[jt]sx?$/, '');

  return block.code.replace(/(?<=(?:from|import)[ (]['"])\.\.?\/[^'"]+/g, (specifier) => {
    const name = posix.basename(specifier);
    const source = candidates.find((candidate) => stem(fileNameOf(candidate)) === stem(name));
    return source ? `../block-${blocks.indexOf(source)}/${name}` : specifier;
  });
}

function checkScriptsAndVue(folder: string) {
  const result = runTool(folder, 'vue-tsc/bin/vue-tsc.js', '--pretty', 'false');
  const matches = result.stdout.matchAll(/^(.+?)\((\d+),\d+\): error TS\d+: (.*(?:\n .*)*)/gm);
  const errors = [...matches].map(([, file, line, message]) => ({ file, line, message }));
  if (!result.ok && !errors.length) throw new Error(`vue-tsc failed:\n${result.output}`);
  return errors;
}

function checkSvelte(folder: string) {
  const args = ['--tsconfig', 'tsconfig.json', '--output', 'machine-verbose'];
  const result = runTool(folder, 'svelte-check/bin/svelte-check', ...args);
  if (!/^\d+ COMPLETED/m.test(result.stdout)) {
    throw new Error(`svelte-check failed:\n${result.output}`);
  }
  return [...result.stdout.matchAll(/^\d+ (\{.*)/gm)]
    .map(([, json]) => JSON.parse(json))
    .filter(({ type, filename }) => type === 'ERROR' && filename.endsWith('.svelte'))
    .map(({ filename, start, message }) => ({ file: filename, line: start.line + 1, message }));
}

function runTool(folder: string, script: string, ...args: string[]) {
  return tryRun(folder, process.execPath, join(checkout, 'node_modules', script), ...args);
}
