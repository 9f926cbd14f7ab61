import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';
import { browserNames, launch } from '../browser/support/browsers.js';
import { collectProblems } from '../browser/support/problems.js';
import { checkout, run, writeFiles } from './support/shell.js';
import { unpack } from './support/unpack.js';

const { app } = unpack();

const node = (code: string, ...flags: string[]) =>
  JSON.parse(run(app, process.execPath, ...flags, '--input-type=module', '--eval', code));

describe('the production build', () => {
  const mistakes = `
    import { JSDOM } from 'jsdom';
    import { listen, setErrorHandler, WeakEvent } from 'weakbind';
    import { Authorizer } from 'weakbind/claims';
    import { converters, mount } from 'weakbind/dom';
    import { required, rules } from 'weakbind/validation';
    const errors = [];
    const warnings = [];
    const note = ({ name, code, message }) => errors.push({ name, code, message });
    const attempt = (slip) => { try { slip(); } catch (error) { note(error); } };
    setErrorHandler(note);
    console.warn = (text) => warnings.push(text);

    const { body } = new JSDOM(\`<input data-bind="value: frstName"><p data-bind="txet: a"></p>
      <p data-bind="each: rows"></p><b data-bind="text: a +"></b><i data-bind="text: firstName">\`).window.document;
    mount(body, { firstName: 'Ann', rows: [] });
    attempt(() => listen(null, body, 'click', () => {}));
    new WeakEvent().on({}, () => {}, { onse: true });
    const whole = [(await rules({ name: [required()] }).check({}))[0].message];
    for (const refused of [
      () => converters.number.parse('1,2,3', { locale: 'en', element: body }),
      () => new Authorizer().load('{ "policies": { "Edit": { "rloe": "a" } } }'),
    ]) try { refused(); } catch (error) { whole.push(error.message); }
    console.log(JSON.stringify({ errors, warnings, whole, shown: body.querySelector('i').textContent }));`;

  it('changes words only', () => {
    const [full, production] = [node(mistakes), node(mistakes, '--conditions=production')];
    const kindsOf = ({ errors }) => errors.map(({ name, code }) => [name, code]);
    expect(kindsOf(full)).toHaveLength(5);
    expect(kindsOf(production)).toEqual(kindsOf(full));
    expect([full.shown, production.shown]).toEqual(['Ann', 'Ann']);

    expect(full.errors[0].message).toContain('Did you mean "firstName"?');
    expect(production.errors.map(({ message }) => message)).toEqual([
      '<input data-bind="value: frstName">: The view model has no "frstName".',
      '<p data-bind="txet: a">: There is no binding "txet".',
      '<p data-bind="each: rows">: Invalid binding. each',
      '<b data-bind="text: a +">: "a +" is not a path like "user.name".',
      'owner cannot be null.',
    ]);
    expect([full.warnings.length, production.warnings.length]).toEqual([1, 0]);
    expect(full.whole).toHaveLength(3);
    expect(production.whole).toEqual(full.whole);
  });

  it('shares its records with the full build', () => {
    const code = `
      import * as full from 'weakbind';
      import * as production from './node_modules/weakbind/dist/production/index.js';
      const [owner, event] = [{}, new production.WeakEvent()];
      event.on(owner, () => {});
      const before = full.diagnostics().subscriptions;
      full.release(owner);
      const differing = Object.keys(full).filter((name) => full[name] !== production[name]);
      console.log(JSON.stringify([before, event.size, differing]));`;
    expect(node(code)).toEqual([1, 0, []]);
  });
});

describe('a page with no bundler', () => {
  const markup = '<input data-bind="value: price | currency:EUR"><b data-bind="text: price"></b>';
  const main = `
    import { makeViewModel } from 'weakbind';
    import { mount } from 'weakbind/dom';
    mount(document.body, makeViewModel({ price: 1 }));`;

  /** Serves a page that names no charset, types a price with a sign that is not ASCII, and gives what is stored. */
  async function priceIn(engine: string, head: string, script: string) {
    const server = createServer(({ url }, response) => {
      if (url === '/favicon.ico') return response.writeHead(204).end();
      response.setHeader('content-type', url === '/' ? 'text/html' : 'text/javascript');
      if (url === '/')
        return response.end(`<!doctype html><html lang="en">${head}<body>${markup}${script}`);
      const folder = /^\/node_modules\/(?!weakbind)/.test(url) ? checkout : app;
      response.end(readFileSync(join(folder, url)));
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    const browser = await launch(engine);
    onTestFinished(() => browser.close());
    const [page, problems] = [await browser.newPage(), []];
    collectProblems(page, problems);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const price = await page.evaluate(() => {
      const input = document.querySelector('input');
      input.value = '\u2212\u20ac1,234.50';
      input.dispatchEvent(new Event('change'));
      return document.querySelector('b').textContent;
    });
    expect(problems).toEqual([]);
    return price;
  }

  it.each(browserNames)('runs from the manual’s import map, in %s', async (engine) => {
    const manual = readFileSync(join(checkout, 'docs/shipping.md'), 'utf8');
    const [map] = /<script type="importmap">[^]*?<\/script>/.exec(manual);
    const script = `<script type="module">import 'weakbind/validation'; ${main}</script>`;
    expect(await priceIn(engine, map, script)).toBe('-1234.5');
  });

  it('runs as a classic script, after a minifier has turned escapes into characters', async () => {
    writeFiles(app, { 'main.js': main });
    const options = { bundle: true, minify: true, charset: 'utf8', absWorkingDir: app };
    buildSync({ ...options, entryPoints: ['main.js'], outfile: 'classic.js' });
    expect(await priceIn('chromium', '', '<script src="/classic.js"></script>')).toBe('-1234.5');
  });
});
