// What `weakbind check` costs beside `tsc`, on one project of 200 view models with a template each.
import { execSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { median, printTable, round } from './statistics.js';

const checkout = resolve(import.meta.dirname, '../..');
const screens = 200;
const rounds = 5;

const markup = `
<form data-bind="validate: validation; command: save">
  <h1 data-bind="text: heading"></h1>
  <input data-bind="value: title" /> <p data-bind="error: title"></p>
  <input data-bind="value: budget | currency:EUR" />
  <input type="date" data-bind="value: customer.since" />
  <template data-bind="each: lines; key: id">
    <span data-bind="text: product; class.picked: $parent.isPicked($item)"></span>
    <input type="number" data-bind="value: quantity" />
    <button type="button" data-bind="command: $parent.remove($item)">Remove</button>
  </template>
  <template data-bind="if: lines.length"><b data-bind="text: total | number"></b></template>
  <progress data-bind="progress: save"></progress>
</form>`;

const viewModel = (n) => `
import { AsyncCommand, makeViewModel, RelayCommand } from 'weakbind';
import { maxLength, required, rules, Validation } from 'weakbind/validation';

interface Line${n} { id: number; product: string; quantity: number; price: number }
const screenRules = rules<{ title: string }>({ title: [required(), maxLength(80)] });

export class Screen${n} {
  title = '';
  budget: number | null = null;
  customer: { name: string; since: Date | null } | undefined;
  lines: Line${n}[] = [];
  picked = new Set<Line${n}>();
  readonly validation = new Validation(this, screenRules);
  readonly save = new AsyncCommand(this, async (_, { signal }) => {
    await fetch('/screens/${n}', { method: 'POST', body: JSON.stringify(this.lines), signal });
  });
  readonly remove = new RelayCommand(this, (line: Line${n}) => {
    this.lines = this.lines.filter((other) => other !== line);
  });
  constructor() { makeViewModel(this); }
  get heading() { return this.title || 'Screen ${n}'; }
  get total() { return this.lines.reduce((sum, line) => sum + line.price * line.quantity, 0); }
  isPicked(line: Line${n}) { return this.picked.has(line); }
}
`;

/** Half of the templates are HTML files, and half are written with `defineView`. */
function screenFiles(n) {
  if (n % 2) {
    const page = `<div data-view-model="./screen-${n}.ts#Screen${n}">${markup}</div>`;
    return [
      [`src/screen-${n}.ts`, viewModel(n)],
      [`src/screen-${n}.html`, page],
    ];
  }
  const view = `import { defineView, html } from 'weakbind/dom';\ndefineView(Screen${n}, html\`${markup}\`);`;
  return [[`src/screen-${n}.ts`, viewModel(n) + view]];
}

function writeProject(folder, version) {
  const compilerOptions = {
    strict: true,
    target: 'ES2023',
    module: 'ESNext',
    moduleResolution: 'bundler',
    lib: ['ES2023', 'DOM'],
    types: [],
    skipLibCheck: true,
    noEmit: true,
  };
  const files = Array.from({ length: screens }, (_, n) => screenFiles(n)).flat();
  for (const [name, text] of [['tsconfig.json', JSON.stringify({ compilerOptions })], ...files]) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  execSync(`npm install --prefix . --prefer-offline --no-audit --no-fund typescript@${version}`, {
    cwd: folder,
  });
  symlinkSync(checkout, join(folder, 'node_modules/weakbind'), 'junction');
}

function time(folder, ...args) {
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stdout}`);
  return { milliseconds: performance.now() - start, stdout: stdout.trim() };
}

function measure(version) {
  const folder = mkdtempSync(join(tmpdir(), 'weakbind-'));
  try {
    writeProject(folder, version);
    const tsc = join(folder, 'node_modules/typescript/bin/tsc');
    const runs = Array.from({ length: rounds }, () => [
      time(folder, tsc),
      time(folder, join(checkout, 'dist/check/bin.js'), 'check'),
    ]);
    const [alone, checking] = [0, 1].map((at) => median(runs.map((run) => run[at].milliseconds)));
    return [
      time(folder, tsc, '--version').stdout,
      round(alone),
      round(checking),
      `${round(checking / alone)} ×`,
      runs[0][1].stdout,
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function checker() {
  const rows = ['5.9', '6', '7'].map(measure);
  printTable(
    `${screens} templates, in milliseconds`,
    ['TypeScript', 'tsc', 'weakbind check', 'Ratio', 'It printed'],
    rows,
  );
}
