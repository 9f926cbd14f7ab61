import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mistakesIn } from '../check/samples.js';
import { fileNameOf, linkImports } from './support/check-blocks.js';
import { parsePage, readManual, type Block, type Page } from './support/pages.js';
import { tryRun, writeFiles } from './support/shell.js';
import { unpack } from './support/unpack.js';

const { app, installed } = unpack();
const compilerOptions = {
  strict: true,
  target: 'ES2023',
  module: 'preserve',
  moduleDetection: 'force',
  lib: ['ES2023', 'DOM'],
  types: [],
};

/** The class that a block mounts, or else the last that it declares. */
function viewModelOf({ code }: Block) {
  const declared = [...code.matchAll(/^(?:export )?class (\w+)/gm)].map(([, name]) => name);
  const mounted = /\b(?:mount|bind)\(.*new (\w+)/.exec(code)?.[1];
  return declared.includes(mounted) ? mounted : declared.at(-1);
}

/**
 * Checks the templates of some pages. An `html` block is for the view model of the nearest script
 * above it that has one, or for the file that its own `data-view-model` names.
 */
function check(pages: Page[]) {
  const all = pages.flatMap(({ blocks }) => blocks);
  const scripts = all.filter(({ language }) => language === 'ts');
  const pathOf = (script: Block) =>
    `block-${scripts.indexOf(script)}/${fileNameOf(script) ?? 'example.ts'}`;
  const onItsLine = ({ line }: Block, text: string) => '\n'.repeat(line - 1) + text;

  const files = new Map<string, [Block, string]>();
  for (const script of scripts) {
    const name = viewModelOf(script);
    const exported = name ? `export type { ${name} as ViewModelOfBlock };` : '';
    files.set(pathOf(script), [script, linkImports(script, scripts) + exported]);
  }
  for (const block of all.filter(({ language }) => language === 'html')) {
    const above = scripts.filter(({ page, line }) => page === block.page && line < block.line);
    const named = block.code.replace(/(?<=data-view-model=")\.\/([^#]+)/g, (_, name) =>
      pathOf(above.findLast((script) => fileNameOf(script) === name)),
    );
    const script = above.findLast(viewModelOf);
    const isTyped = named !== block.code || !script;
    const markup = isTyped
      ? named
      : `<div data-view-model="${pathOf(script)}#ViewModelOfBlock">${named}</div>`;
    files.set(`markup-${files.size}.html`, [block, markup]);
  }

  const folder = mkdtempSync(join(app, 'templates-'));
  writeFiles(folder, {
    ...Object.fromEntries(
      [...files].map(([path, [block, text]]) => [path, onItsLine(block, text)]),
    ),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  const { output } = tryRun(
    folder,
    process.execPath,
    join(installed, 'dist/check/bin.js'),
    'check',
    '--strict',
  );
  return output.replace(
    /^( *)(\S+?)(?=:\d+:\d+)/gm,
    (_, indent, path) => indent + files.get(path)[0].page,
  );
}

it('finds no mistake and no warning in a template of the manual, and leaves none unchecked', () => {
  expect(check(readManual())).toMatch(/^0 mistakes in \d{2,} data-bind attributes\.\n$/);
});

it('gives the page and line of a mistake in markup, and in a view', () => {
  const lines = [
    '~~~ts',
    "import { defineView, html } from 'weakbind/dom';",
    "class Note { title = ''; }",
    'defineView(Note, html`<b data-bind="text: titel"></b>`);',
    '~~~',
    '~~~html',
    '<b data-bind="text: tilte"></b>',
    '~~~',
  ];
  const found = mistakesIn(check([parsePage('note.md', lines.join('\n'))]));
  expect(found.map(({ place }) => place.replace(/:\d+$/, ''))).toEqual(['note.md:4', 'note.md:7']);
});
