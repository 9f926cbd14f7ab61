import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import MarkdownIt from 'markdown-it';

/** The blocks of a page whose first line names a file, by that name. */
export function filesOf(page: string) {
  const tokens = new MarkdownIt().parse(readFileSync(`docs/${page}.md`, 'utf8'), {});
  const blocks = tokens.filter(({ type }) => type === 'fence').map(({ content }) => content);
  const named = blocks.map((code) => [/^(?:\/\/|<!--) ([\w.-]+\.\w+)/.exec(code)?.[1], code]);
  return Object.fromEntries(named.filter(([name]) => name));
}

/**
 * Writes a page's files inside the checkout, so that Vite compiles them and finds their imports.
 * `whenDone`, such as `onTestFinished`, is given what removes them. Gives what imports one.
 */
export function exampleOf(page: string, whenDone, transform = (code, _name) => code) {
  mkdirSync('.temp', { recursive: true });
  const folder = mkdtempSync(resolve('.temp', `${page}-example-`));
  whenDone(() => rmSync(folder, { recursive: true }));
  for (const [name, code] of Object.entries<string>(filesOf(page))) {
    writeFileSync(resolve(folder, name), transform(code, name));
  }
  return (entry: string) => import(/* @vite-ignore */ resolve(folder, entry));
}
