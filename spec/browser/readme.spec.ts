import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { readPage } from '../package/support/pages.js';
import { browserNames, useBrowser } from './support/test-page.js';
import { expectUploadToWork } from './support/upload-example.js';

/** A page's script that declares a class, and the markup nearest to it. */
function exampleOf(path: string, className: string) {
  const { blocks } = readPage(path);
  const script = blocks.find(({ code }) => code.includes(`class ${className} `));
  if (!script) throw new Error(`${path} has no example with a class ${className}.`);
  const distance = (block) => Math.abs(blocks.indexOf(block) - blocks.indexOf(script));
  const [markup] = blocks
    .filter(({ language }) => language === 'html')
    .sort((a, b) => distance(a) - distance(b) || b.line - a.line);
  return { script: script.code, markup: markup.code };
}

/** Makes a script take its imports from the globals of the test page. */
function forTestPage(script: string) {
  const compilerOptions = { target: 'ES2022', module: 'CommonJS', esModuleInterop: false };
  const { outputText } = ts.transpileModule(script, { compilerOptions });
  return `(() => {
    const exports = {};
    const require = (name) => ({ mobx, 'weakbind/validation': validating })[name] ?? window;
    ${outputText}
  })()`;
}

describe.each(browserNames)('the first examples of the README and of forms, in %s', (name) => {
  const { open } = useBrowser(name);

  async function run(path: string, className: string) {
    const { script, markup } = exampleOf(path, className);
    const page = await open(markup);
    await page.evaluate(forTestPage(script));
    return page;
  }

  it('uploads with progress, and cancels', async () => {
    await expectUploadToWork(await run('README.md', 'Upload'));
  });

  it('refuses a wrong address, and signs up with a right one', async () => {
    const page = await run('docs/forms.md', 'SignUp');
    const state = () =>
      page.evaluate(() => ({
        invalid: $('input').ariaInvalid,
        hasMessage: $('[data-bind^=error]').textContent !== '',
        status: $('output').textContent,
      }));

    await page.fill('input', 'ada');
    await page.click('button');
    await expect.poll(state).toEqual({ invalid: 'true', hasMessage: true, status: '' });
    await page.fill('input', 'ada@example.com');
    await page.keyboard.press('Enter');
    await expect.poll(state).toEqual({ invalid: null, hasMessage: false, status: 'Saved.' });
  });
});
