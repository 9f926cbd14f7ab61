import { describe, expect, it } from 'vitest';
import { app, compilerOptions, weakbind } from './app.js';
import { mistakesIn } from './samples.js';

const order = "export class Order { title = ''; }";
const page = (bindings: string, script = './order.ts') =>
  `<p data-view-model="${script}#Order" data-bind="${bindings}"></p>`;
const small = { 'order.ts': order, 'index.html': page('text: title') };
const messagesIn = ({ output }) => mistakesIn(output).map(({ message }) => message);

it('prints its help', async () => {
  const { status, output } = await weakbind(app({}), '--help');
  expect([status, output]).toEqual([0, expect.stringMatching(/^Usage.*--project.*--watch/s)]);
});

it('says so when there is nothing to check, and needs no TypeScript for that', async () => {
  const folder = app({ 'index.html': '<p>Hello</p>' }, { installed: false, configured: false });
  expect(await weakbind(folder, 'check')).toEqual({
    status: 0,
    output: expect.stringContaining('No data-bind was found'),
  });
});

it('tells of a script with templates that it cannot parse', async () => {
  const folder = app({
    'view.ts': 'defineView(A, html`<b data-bind="text: a"></b>`);\nlet = = 1;',
  });
  const { status, output } = await weakbind(folder, 'check');
  expect([status, output]).toEqual([
    1,
    expect.stringMatching(/^view\.ts:2:\d+ - .*until it parses/),
  ]);
});

it("counts a template that no defineView takes, and leaves Lit's alone", async () => {
  const template = (from: string) =>
    `import { html } from '${from}'; // weakbind/dom\nhtml\`<b data-bind="text: a"></b>\`;`;
  const folder = app({ 'ours.ts': template('weakbind/dom'), 'theirs.ts': template('lit') });
  expect((await weakbind(folder, 'check')).output).toMatch(
    /Not checked: 1 attribute .*\n {2}ours\.ts:2:20$/,
  );
});

describe('exits with 2, and gives the remedy', () => {
  it.each([
    ['with no command', [], {}, 'Name a command'],
    ['for an unknown command', ['chek'], {}, 'Run "weakbind check"'],
    ['for an unknown option', ['check', '--wach'], {}, 'Did you mean "--watch"?'],
    ['for a missing path', ['check', 'scr'], {}, 'There is no "scr"'],
    ['for a file of another kind', ['check', 'tsconfig.json'], {}, 'neither HTML nor a script'],
    ['for a missing project', ['check', '-p', 'app.json'], {}, 'There is no app.json'],
    ['with no tsconfig.json', ['check'], { configured: false }, 'npx tsc --init'],
    ['with no TypeScript', ['check'], { installed: false }, 'npm install --save-dev typescript'],
  ])('%s', async (_, args, options, remedy) => {
    expect(await weakbind(app(small, options), ...args)).toEqual({
      status: 2,
      output: expect.stringContaining(remedy),
    });
  });

  it.each([
    [
      'a tsconfig.json that extends nothing',
      { 'tsconfig.json': '{ "extends": "./gone.json" }' },
      /tsconfig\.json cannot be read/,
    ],
    [
      'a syntax error that stops TypeScript',
      { 'other.ts': 'let = = 1;' },
      /stopped before it checked.*\n {2}other\.ts\(1,/,
    ],
    [
      'a project that cannot find weakbind',
      { 'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, paths: {} } }) },
      /cannot find weakbind/,
    ],
  ])('for %s', async (_, files, message) => {
    expect(await weakbind(app({ ...small, ...files }), 'check')).toEqual({
      status: 2,
      output: expect.stringMatching(message),
    });
  });
});

it('checks only the given paths, with the project that a list of projects has for them', async () => {
  const folder = app({
    'tsconfig.json':
      '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] } // as Vite has it',
    'tsconfig.app.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, composite: true, rootDir: 'src', outDir: 'dist' },
      include: ['src'],
    }),
    'src/order.ts': order,
    'src/index.html': page('text: title'),
    'old/index.html': page('text: titel', '../src/order.ts'),
  });
  expect(await weakbind(folder, 'check', 'src')).toEqual({
    status: 0,
    output: '0 mistakes in 1 data-bind attribute.',
  });
});

it('checks classes in JavaScript, with the project that it is given', async () => {
  const folder = app(
    {
      'config/tsconfig.json': JSON.stringify({
        compilerOptions: { ...compilerOptions, strict: false },
      }),
      'order.js': "export class Order { constructor() { this.title = ''; this.later = null; } }",
      'index.html': page('text: titel; show: later.on', './order.js'),
      'view.js': `import { defineView, html } from 'weakbind/dom';
        import { Order } from './order.js';
        class Shell { constructor() { this.order = new Order(); } }
        defineView(Shell, html\`<b data-bind="text: order.title; show: order.tilte"></b>\`);`,
    },
    { configured: false },
  );
  expect(messagesIn(await weakbind(folder, 'check', '--project', 'config'))).toEqual([
    'Order has no "titel". Did you mean "title"?',
    'Order has no "tilte". Did you mean "title"?',
  ]);
});

it("lets a project's own binding and converter take a built-in name", async () => {
  const folder = app({
    'order.ts': `${order}
      declare module 'weakbind/dom' {
        interface TemplateRegistry {
          bindings: { progress: import('weakbind/dom').CustomBinding<string>; show: import('weakbind/dom').CustomBinding<number>; else: import('weakbind/dom').CustomBinding<string>; reveal: import('weakbind/dom').CustomBinding<string> };
          converters: { date: import('weakbind/dom').Converter<string> };
        }
      }`,
    'index.html': page(
      'progress.bar: title; text: title | date:any; show: title; else: title; reveal: title',
    ),
  });
  expect(messagesIn(await weakbind(folder, 'check'))).toEqual([
    '"title" has the type string, but show takes number.',
  ]);
});
