import DOMPurify from 'dompurify';
import MarkdownIt from 'markdown-it';
import { expect, it } from 'vitest';
import { readPage } from '../package/support/pages.js';
import { act, view } from './view.js';

const { code } = readPage('docs/bindings.md').blocks.find((block) =>
  block.code.startsWith('// markdown.ts'),
);
const body = code.replace(/^import .*/gm, '').replace(/export const markdown:.*? = /, 'return ');
const markdown = new Function('DOMPurify', 'MarkdownIt', body)(DOMPurify(window), MarkdownIt);

it("shows Markdown with the manual's binding, without its scripts and bindings", () => {
  const { vm, $ } = view(
    '<div data-bind="markdown: text"></div>',
    { text: '*Hi*' },
    { bindings: { markdown } },
  );
  expect($('div').innerHTML).toBe('<p><em>Hi</em></p>\n');
  act(() => (vm.text = '<b onclick="erase()" data-bind="on.click: erase">Hi</b><script></script>'));
  expect($('div').innerHTML).toBe('<p><b>Hi</b></p>\n');
});
