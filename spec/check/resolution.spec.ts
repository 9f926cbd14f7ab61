import { readdirSync } from 'node:fs';
import { build } from 'vite';
import { expect, it } from 'vitest';
import { weakbind as plugin } from '../../lib/vite/plugin.js';
import { app, compilerOptions, weakbind } from './app.js';
import { mistakesIn } from './samples.js';

const config = ({ paths = {}, ...options }, rest = {}) =>
  JSON.stringify({
    compilerOptions: {
      ...compilerOptions,
      ...options,
      paths: { ...compilerOptions.paths, ...paths },
    },
    ...rest,
  });
const page = (bindings: string) =>
  `<p data-view-model="./order.ts#Order" data-bind="${bindings}"></p>`;
const user = 'export interface User { name: string }';
const order = (from: string) =>
  `import type { User } from '${from}'; export class Order { user!: User; }`;
const messagesIn = ({ output }) => mistakesIn(output).map(({ message }) => message);
const typo = ['User has no "nmae". Did you mean "name"?'];

it('resolves paths that start at ${configDir}, and leaves no file behind', async () => {
  const folder = app({
    'shared/base.json': config({ paths: { '@/*': ['${configDir}/src/*'] } }),
    'tsconfig.json': '{ "extends": "./shared/base.json" }',
    'src/user.ts': user,
    'src/order.ts': order('@/user'),
    'src/index.html': page('text: user.nmae'),
  });
  expect(messagesIn(await weakbind(folder, 'check'))).toEqual(typo);
  expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
});

const references = (...paths: string[]) => ({ references: paths.map((path) => ({ path })) });

it('follows references at any depth, each with its own paths, before any is built', async () => {
  const folder = app({
    'tsconfig.json': JSON.stringify({ files: [], ...references('./all.json') }),
    'all.json': JSON.stringify({ files: [], ...references('./app.json') }),
    'app.json': config(
      { paths: { api: ['./api/index.ts'] } },
      { include: ['src'], ...references('./api') },
    ),
    'api/tsconfig.json': config(
      { composite: true, paths: { '@models/*': ['../models/*'] } },
      references('../models'),
    ),
    'api/index.ts': "export type { User } from '@models/user';",
    'models/tsconfig.json': config({ composite: true }),
    'models/user.ts': user,
    'src/order.ts': order('api'),
    'src/index.html': page('text: user.nmae'),
  });
  expect(messagesIn(await weakbind(folder, 'check'))).toEqual(typo);
});

it("takes a referenced project's output when its source needs its own settings", async () => {
  const folder = app({
    'tsconfig.json': config({}, { include: ['src'], ...references('./api') }),
    'api/tsconfig.json': config({ composite: true, outDir: 'dist', moduleSuffixes: ['.web', ''] }),
    'api/index.ts': "export type { User } from './user';",
    'api/user.web.ts': user,
    'api/dist/index.d.ts': user,
    'src/order.ts': order('../api/index'),
    'src/index.html': page('text: user.nmae'),
  });
  expect(messagesIn(await weakbind(folder, 'check'))).toEqual(typo);
});

it('warns of each type that cannot be resolved, and not of an any that was meant', async () => {
  const folder = app({
    'order.ts': `
      import type { User } from './gone';
      import { Gone } from './gone';
      import type { Page } from './pages';
      import { defineView, html } from 'weakbind/dom';
      export class Order {
        user!: User;
        maybe: Partial<User> | null = null;
        users: User[] = [];
        unnamed!: Nowhere;
        page?: Page;
        loose: any;
      }
      defineView(Gone, html\`<b data-bind="text: title"></b>\`);`,
    'pages.d.ts': "export interface Page { author: import('./gone').User }",
    'index.html': [
      page('text: user.address.street'),
      page('text: maybe.name'),
      '<template data-view-model="./order.ts#Order" data-bind="each: users"><b data-bind="text: age"></b></template>',
      page('command: unnamed'),
      page('text: page.author.name'),
      page('text: loose.a.b'),
    ].join('\n'),
  });
  const result = await weakbind(folder, 'check');
  const subjects = messagesIn(result).map(
    (message) => /^warning: The type of "(\w+)" cannot be resolved/.exec(message)?.[1] ?? message,
  );
  expect(subjects).toEqual(['user', 'maybe', 'age', 'unnamed', 'author', 'title']);
  expect([result.status, result.output]).toEqual([
    0,
    expect.stringMatching(/\n0 mistakes and 6 warnings in 8 data-bind attributes\.$/),
  ]);
});

it('fails on a warning only when it is strict, as a command and under Vite', async () => {
  const root = app({ 'order.ts': order('./gone'), 'index.html': page('text: user.name') });
  expect((await weakbind(root, 'check', '--strict')).status).toBe(1);

  const warnings = [];
  const buildWith = (options) =>
    build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [plugin(options)],
      build: { write: false, rolldownOptions: { onwarn: ({ message }) => warnings.push(message) } },
    });
  await buildWith({});
  expect(warnings).toContainEqual(expect.stringContaining('warning: The type of "user"'));
  await expect(buildWith({ strict: true })).rejects.toThrow('warning: The type of "user"');
});
