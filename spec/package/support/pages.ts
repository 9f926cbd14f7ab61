import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import GithubSlugger from 'github-slugger';
import MarkdownIt from 'markdown-it';
import { checkout } from './shell.js';

export interface Block {
  page: string;
  /** The line of the page on which the code starts. */
  line: number;
  language: string;
  code: string;
}

export interface Page {
  path: string;
  blocks: Block[];
  links: { target: string; line: number }[];
  anchors: string[];
}

const markdown = new MarkdownIt({ html: true });
const longNames = { typescript: 'ts', javascript: 'js' };

export function parsePage(path: string, text: string): Page {
  const page: Page = { path, blocks: [], links: [], anchors: [] };
  const slugger = new GithubSlugger();
  const tokens = markdown.parse(text, {});
  let line = 1;
  for (const [index, token] of tokens.entries()) {
    if (token.map) line = token.map[0] + 1;
    if (token.type === 'fence') {
      const [name] = token.info.trim().split(/\s/);
      const language = longNames[name] ?? name;
      page.blocks.push({ page: path, line: line + 1, language, code: token.content });
    } else if (token.type === 'heading_open') {
      const words = tokens[index + 1].children.filter(({ type }) => /text|code/.test(type));
      page.anchors.push(slugger.slug(words.map(({ content }) => content).join('')));
    }
    for (const part of token.children ?? [token]) {
      if (part.type === 'softbreak') line++;
      const targets = part.type.startsWith('html')
        ? [...part.content.matchAll(/\b(?:href|src|srcset)="([^"]+)"/g)].map((match) => match[1])
        : [part.attrGet('href') ?? part.attrGet('src') ?? []].flat();
      page.links.push(...targets.map((target) => ({ target, line })));
    }
  }
  return page;
}

export const readPage = (path: string) =>
  parsePage(path, readFileSync(join(checkout, path), 'utf8'));

/** The README, the pages of the manual, and the other pages at the root. */
export function readManual() {
  const names = readdirSync(join(checkout, 'docs')).filter((name) => name.endsWith('.md'));
  return [
    'README.md',
    ...names.sort().map((name) => `docs/${name}`),
    'CHANGELOG.md',
    'CONTRIBUTING.md',
  ].map(readPage);
}
