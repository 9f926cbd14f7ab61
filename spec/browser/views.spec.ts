// Runs the examples of the manual's page on views, as they are written there.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'vite';
import { beforeAll, describe, expect, it } from 'vitest';
import { readPage } from '../package/support/pages.js';
import { collectGarbageIn, fewestFreed } from './support/collection.js';
import { browserNames, useBrowser } from './support/test-page.js';

const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types weakbind";

/** A script that runs one named block, and makes its exports the global `example`. */
async function bundle(entry: string) {
  mkdirSync('.temp', { recursive: true });
  const folder = mkdtempSync(resolve('.temp', 'views-example-'));
  for (const { code } of readPage('docs/views.md').blocks) {
    const name = /^\/\/ (\S+\.ts)/.exec(code)?.[1];
    if (name) writeFileSync(resolve(folder, name), code);
  }
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      minify: false,
      lib: { entry: resolve(folder, entry), formats: ['iife'], name: 'example' },
      rollupOptions: {
        external: /^weakbind/,
        output: { globals: (id) => (id === 'weakbind/validation' ? 'validating' : 'window') },
      },
    },
  }).finally(() => rmSync(folder, { recursive: true }));
  return `${output[0].code};\nwindow.example = typeof example === 'object' ? example : {}; void 0;`;
}

const scripts = {};
beforeAll(async () => {
  for (const name of ['problems', 'rich-text', 'datepicker', 'contact'])
    scripts[name] = await bundle(`${name}.ts`);
});

describe.each(browserNames)('views in %s', (name) => {
  const { open, takeProblems } = useBrowser(name);
  const until = (page, read) => expect.poll(() => page.evaluate(read), { timeout: 20_000 });

  it('shows a list by the shared view of Object', async () => {
    const page = await open('<template data-bind="view.problems: messages"></template>', {
      policy,
    });
    await page.evaluate(scripts.problems);
    await page.evaluate(() => {
      show({ messages: ['<b>Late</b>'] });
      act(() => vm.messages.push('Lost'));
    });
    expect(await page.locator('li').allTextContents()).toEqual(['<b>Late</b>', 'Lost']);
  });

  it('renders Markdown, and leaves out whatever could run or bind', async () => {
    const page = await open('<div data-bind="richText: text"></div>', {
      policy: `${policy} dompurify`,
    });
    await page.evaluate(scripts['rich-text']);
    await page.evaluate(() => {
      window.vm = mobx.observable({ text: undefined });
      mount($('div'), vm, { bindings: example });
      const unsafe = '<a href="javascript:go()" data-bind="text: text">there</a>';
      act(() => (vm.text = `*Hi* ${unsafe}<script>go()</script>`));
    });
    await until(page, () => $('div').innerHTML.trim()).toBe('<p><em>Hi</em> <a>there</a></p>');
  });

  it("checks a child's validation when the form around it is submitted", async () => {
    const page = await open(
      `<form data-bind="command: save"><template data-bind="view: first"></template>
      <template data-bind="view: second"></template><button>Save</button></form>`,
      { policy },
    );
    await page.evaluate(scripts.contact);
    await page.evaluate(() => {
      const [first, second] = [new example.Contact(), new example.Contact()];
      show({ first, second, saves: 0, save: new RelayCommand({}, () => vm.saves++) });
    });
    const outcome = () => ({
      saves: vm.saves,
      focused: [...document.querySelectorAll('input')].indexOf(document.activeElement),
      messages: [...document.querySelectorAll('p')].map((it) => it.textContent),
    });
    await page.focus('input');
    await page.keyboard.type('Ada');
    await page.keyboard.press('Enter');
    await until(page, outcome).toEqual({ saves: 0, focused: 1, messages: ['', 'Required'] });

    await page.evaluate(() => act(() => (vm.second = null)));
    await page.press('input', 'Enter');
    await until(page, outcome).toEqual({ saves: 1, focused: 0, messages: [''] });
  });

  it('says which policy html needs', async () => {
    const page = await open('<template data-bind="view: child"></template>');
    const errors = await page.evaluate(() => {
      const errors = [];
      setErrorHandler((error) => errors.push(`${error.code}: ${error.message}`));
      class Child {}
      defineView(Child, html`<p></p>`);
      show({ child: new Child() });
      return errors;
    });
    expect(errors).toEqual([
      expect.stringMatching(/^unsafe-binding.*weakbind to its trusted-types/),
    ]);
    await until(page, () => violations).toContain('trusted-types');
    takeProblems();
  });

  // flatpickr itself writes `innerHTML` and a style sheet.
  const withFlatpickr = async (html) => {
    const page = await open(html, { policy: "default-src 'self'; style-src 'unsafe-inline'" });
    await page.evaluate(scripts.datepicker);
    return page;
  };

  it('binds flatpickr in both directions, and again after its view has been away', async () => {
    const page = await withFlatpickr('<p><input data-bind="datepicker: due"></p>');
    await page.evaluate(() => {
      window.root = $('p');
      window.vm = mobx.observable({ due: new Date(2025, 5, 15) });
      mount(root, vm, { bindings: example });
    });
    const outcome = () => [$('input').value, vm.due?.getDate() ?? null];
    expect(await page.evaluate(outcome)).toEqual(['2025-06-15', 15]);
    await page.evaluate(() => $('[aria-label="June 20, 2025"]').click());
    expect(await page.evaluate(outcome)).toEqual(['2025-06-20', 20]);

    const calendars = () => document.querySelectorAll('.flatpickr-calendar').length;
    await page.evaluate(() => root.remove());
    expect(await page.evaluate(calendars)).toBe(0);
    await page.evaluate(() => $('main').append(root));
    expect(await page.evaluate(outcome)).toEqual(['2025-06-20', 20]);
    await page.evaluate(() => act(() => (vm.due = null)));
    expect([await page.evaluate(outcome), await page.evaluate(calendars)]).toEqual([['', null], 1]);
  });

  it('frees removed views with flatpickr, which holds them if it is not destroyed', async () => {
    const page = await withFlatpickr('');
    await page.evaluate(() => {
      const careless = (input, context) => void example.datepicker(input, context);
      window.refs = [example.datepicker, careless].map((datepicker) =>
        Array.from({ length: 10 }, () => {
          const input = $('main').appendChild(document.createElement('input'));
          input.dataset.bind = 'datepicker: due';
          const task = mobx.observable({ due: new Date() });
          mount(input, task, { bindings: { datepicker } });
          return new WeakRef(task);
        }),
      );
    });
    await page.evaluate(() => $('main').replaceChildren());
    await collectGarbageIn(page);
    const [freed, control] = await page.evaluate(() =>
      refs.map((some) => some.filter((ref) => !ref.deref()).length),
    );
    expect(freed).toBeGreaterThanOrEqual(fewestFreed(name, 10));
    expect(control).toBe(0);
  });
});
