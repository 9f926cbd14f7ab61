import { join } from 'node:path';
import { build, createServer, resolveConfig } from 'vite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { weakbind } from '../../../lib/vite.js';
import {
  brokenLiteral,
  hasSameCode,
  readVersion,
  wrapLiterals,
} from '../../../lib/vite/template-edits.js';
import { sourceAliases } from '../../../scripts/vite-plugins.js';
import { app } from '../../check/app.js';

const script = `import { defineView, html } from 'weakbind/dom';
import * as dom from 'weakbind/dom';
import { html as lit } from 'lit';
const shared = dom.html\`<i>\\\`é</i>\r\n\`;
defineView(A, shared);
defineView(B, shared);
defineView(C, html\`\`, 'empty');
lit\`<p>Lit</p>\`;
`;
const read = (text: string) => readVersion({ path: 'views.ts', text });

describe('an edit', () => {
  it.each([
    ['of shared markup', '<i>', '<i class="a">\n', 'markup'],
    ['of empty markup', 'html``', 'html`<b></b>`', 'markup'],
    ['of a variant', 'empty', 'blank', 'code'],
    ["of Lit's markup", 'Lit', 'Lot', 'code'],
    ['that adds a view from within another', 'html``', 'html``);\ndefineView(D, html``', 'code'],
    ['that removes a view', "defineView(C, html``, 'empty');", '', 'code'],
    ['that does not parse, outside the markup', 'const', 'const const', 'code'],
    ['that puts a value in the markup', '<i>', '<i>${name}', 'broken'],
    ['that puts a backtick in the markup', 'html``', 'html`<b>`</b>`', 'broken'],
  ])('%s is told apart', (_, old, text, kind) => {
    const [before, after] = [script, script.replace(old, () => text)].map(read);
    expect([hasSameCode(before, after), !!brokenLiteral(before, after)]).toEqual([
      kind === 'markup',
      kind === 'broken',
    ]);
  });
});

it('wraps each literal once, and reads its markup as the engine does', () => {
  const version = read(script);
  expect(version.literals.map((it) => it.markup)).toEqual(['<i>`é</i>\n', '']);
  expect(wrapLiterals(version, (at) => `hot(${at}, `)).toBe(
    script.replace(/dom\.html[^;]*/, 'hot(0, $&)').replace('html``', 'hot(1, $&)'),
  );
});

const files = {
  'index.html': '<script type="module" src="/main.js"></script>',
  'main.js': `import { defineView, html, mount } from 'weakbind/dom';
    defineView(Object, html\`<b>Hello</b>\`);
    mount(document.body, {});`,
  'events.js': `/**\n * import { html } from 'weakbind/dom';\n */\nexport { listen } from 'weakbind/events';`,
};
const configOf = (root: string, alias = sourceAliases) => ({
  root,
  configFile: false,
  logLevel: 'silent',
  cacheDir: join(root, '.cache'),
  plugins: [weakbind({ paths: ['index.html'] })],
  resolve: { alias },
});

async function serve(alias?) {
  const server = await createServer({
    ...configOf(app(files), alias),
    mode: 'development',
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, preTransformRequests: false },
  });
  onTestFinished(() => server.close());
  return async (url: string, environment = 'client') =>
    (await server.environments[environment].transformRequest(url)).code;
}

it('adds to the scripts of a page that use views, and to no other', async () => {
  const codeOf = await serve();
  expect(await codeOf('/main.js')).toContain('__weakbind.track(');
  expect(await codeOf('/main.js', 'ssr')).not.toContain('__weakbind');
  expect(await codeOf('/main.js?raw')).not.toContain('__weakbind');
  expect(await codeOf('/events.js')).not.toContain('__weakbind');
});

it('adds nothing where an alias leaves the devtools out', async () => {
  const codeOf = await serve([{ ...sourceAliases[1], find: /^weakbind\/(dom)$/ }]);
  expect(await codeOf('/main.js')).not.toContain('__weakbind');
});

it.each([
  ['is installed', {}, [], true],
  ['is listed by hand', { noDiscovery: true, include: ['weakbind/dom'] }, [], true],
  ['is excluded', { exclude: ['weakbind'] }, [], false],
  ['is not listed, with no discovery', { noDiscovery: true }, [], false],
  ['is taken from elsewhere', {}, sourceAliases, false],
])(
  'bundles the devtools ahead as it does the rest of a weakbind that %s',
  async (_, optimizeDeps, alias, isBundled) => {
    const installed = {
      'node_modules/weakbind/package.json': '{ "exports": { "./devtools": "./devtools.js" } }',
      'node_modules/weakbind/devtools.js': '',
    };
    const root = app(installed, { installed: false });
    const config = await resolveConfig(
      { ...configOf(root, alias), mode: 'development', optimizeDeps },
      'serve',
    );
    expect(config.environments.client.optimizeDeps.include.includes('weakbind/devtools')).toBe(
      isBundled,
    );
  },
);

it.each([
  [['mobx', 'lit'], {}, ['mobx', 'lit/directive.js', 'lit/async-directive.js']],
  [['mobx'], {}, ['mobx']],
  [['mobx', 'lit'], { exclude: ['lit'] }, ['mobx']],
  [['mobx', 'lit'], { noDiscovery: true }, []],
])(
  'bundles ahead what a linked weakbind imports of %j, given %j',
  async (names, optimizeDeps, bundled) => {
    const installed = names.flatMap((name) => [
      [`node_modules/${name}/package.json`, '{}'],
      ...['index', 'directive', 'async-directive'].map((it) => [
        `node_modules/${name}/${it}.js`,
        '',
      ]),
    ]);
    const root = app(Object.fromEntries(installed), { installed: false });
    const plugins = [weakbind({ link: true, check: false })];
    const config = await resolveConfig(
      { ...configOf(root, []), plugins, mode: 'development', optimizeDeps },
      'serve',
    );
    expect(config.environments.client.optimizeDeps.include).toEqual(bundled);
  },
);

it('adds nothing to a build', async () => {
  const { output } = await build({ ...configOf(app(files)), build: { write: false } });
  const { moduleIds, code } = output.find((it) => it.type === 'chunk');
  expect(code).toContain('<b>Hello</b>');
  expect(moduleIds.filter((id) => /lib\/devtools|virtual:weakbind/.test(id))).toEqual([]);
});
