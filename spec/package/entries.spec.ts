import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { describe, expect, inject, it, onTestFinished } from 'vitest';
import { entries } from '../../scripts/entries.js';
import { compile } from './support/compile.js';
import { removeFolder, run, scratchFolder, writeFiles } from './support/shell.js';
import { unpack } from './support/unpack.js';

const { app, installed } = unpack();
const read = (path: string) => readFileSync(path, 'utf8');
const manifest = JSON.parse(read(join(installed, 'package.json')));

const node = (cwd: string, code: string, ...flags: string[]) =>
  run(cwd, process.execPath, ...flags, '--input-type=module', '--eval', code);

/** The packages that a file of code or of declarations imports, directly or not. */
function packagesOf(entryFile: string) {
  const files = new Set([join(installed, entryFile)]);
  const packages = new Set<string>();
  const ending = entryFile.endsWith('.d.ts') ? '.d.ts' : '.js';
  for (const file of files) {
    for (const { fileName } of ts.preProcessFile(read(file)).importedFiles) {
      if (fileName.startsWith('.'))
        files.add(join(dirname(file), fileName.replace(/\.js$/, ending)));
      else
        packages.add(fileName.replace(/^node:.*/, 'node').replace(/^((@[^/]+\/)?[^/]+).*/, '$1'));
    }
  }
  return [...packages];
}

/** Any entry may import these. */
const commonPackages = ['mobx', 'jwt-decode'];

/** What each entry may import besides. `node` stands for Node's own modules. */
const ownPackages = {
  rx: ['rxjs'],
  react: ['react'],
  vue: ['vue'],
  lit: ['lit'],
  svelte: ['svelte'],
  angular: ['@angular/common', '@angular/core', '@angular/forms'],
  virtual: ['@tanstack/virtual-core'],
  testing: ['node'],
  vite: ['get-tsconfig', 'node', 'parse5', 'vite'],
};

describe.each(entries)('$specifier', ({ name, specifier, default: code, types }) => {
  it('imports in plain Node, with no DOM', () => {
    // A published Angular library is only partly compiled. An app's build does the rest, or this does.
    const compiler = name === 'angular' ? "await import('@angular/compiler');" : '';
    const exports = node(
      app,
      `${compiler} console.log(Object.keys(await import('${specifier}')).join())`,
    );
    expect(exports).toMatch(/^\w+(,\w+)*$/);
  });

  it('pulls in no optional peer or tool but its own, in code or in types', () => {
    const used = new Set([...packagesOf(code), ...packagesOf(types)]);
    expect([...used].filter((used) => !commonPackages.includes(used)).sort()).toEqual(
      ownPackages[name] ?? [],
    );
  });

  // Each entry alone, since a lib that one of them refers to would be there for all.
  it('has declarations that compile for ES2020, with no help from skipLibCheck', () => {
    const options = { module: 'NodeNext', target: 'ES2020', skipLibCheck: false, types: [] };
    // The peers answer for their own declarations.
    expect(compile([join(installed, types)], options, installed)).toEqual([]);
  });
});

describe('the package', () => {
  it('gives weakbind/events to an app with no peer installed, in at most 8 MB', () => {
    const bare = scratchFolder();
    onTestFinished(() => removeFolder(bare));
    writeFiles(bare, { 'package.json': '{}' });
    run(bare, 'npm', 'install', '--omit=peer', '--no-audit', '--no-fund', inject('tarball'));

    const code = `
      import { WeakEvent } from 'weakbind/events';
      const event = new WeakEvent();
      event.on(globalThis, console.log);
      event.emit('heard');`;
    expect(node(bare, code)).toBe('heard');
    expect(() => node(bare, "import 'weakbind'")).toThrow("Cannot find package 'mobx'");

    // In blocks of 4 kB, as on most disks.
    const modules = join(bare, 'node_modules');
    const blocks = readdirSync(modules, { recursive: true, encoding: 'utf8' })
      .map((name) => Math.ceil(lstatSync(join(modules, name)).size / 4096))
      .reduce((sum, count) => sum + count);
    expect(blocks * 4096).toBeLessThanOrEqual(8e6);
  });

  it('shares one state between its entries', () => {
    const code = `
      import { Subject } from 'rxjs';
      import { weakAutorun } from 'weakbind';
      import { diagnostics, release } from 'weakbind/events';
      import { weakly } from 'weakbind/rx';
      const owner = {};
      const source = new Subject();
      weakAutorun(owner, () => {});
      const afterCore = diagnostics().subscriptions;
      source.pipe(weakly(owner)).subscribe();
      const rxCounted = diagnostics().subscriptions > afterCore;
      release(owner);
      console.log(JSON.stringify([afterCore > 0, rxCounted, source.observed, diagnostics()]));`;
    const released = { owners: 0, subscriptions: 0 };
    expect(JSON.parse(node(app, code))).toEqual([true, true, false, released]);
  });

  it('collects what a hot closure captures, however slow V8 is to compile the closure', () => {
    const code = `
      import { collectGarbage } from 'weakbind/testing';
      const ref = ((counter) => {
        const hot = () => { for (let i = 0; i < 50; i++) counter.total += i % 3; };
        for (let i = 0; i < 20_000; i++) hot();
        return new WeakRef(counter);
      })({ total: 0 });
      await collectGarbage();
      console.log(ref.deref());`;
    expect(node(app, code, '--concurrent-recompilation-delay=500')).toBe('undefined');
  });

  it('has every file that it exports', () => {
    const targets = Object.values(manifest.exports).flatMap((target) =>
      typeof target === 'string' ? target : Object.values(target),
    );
    expect(targets.filter((target) => !existsSync(join(installed, target)))).toEqual([]);
  });

  it('points a stack trace at a file that is named as its source is, and is not minified', () => {
    const code = `
      const { release } = await import('weakbind/events');
      try { release(null); } catch (error) { console.log(error.stack); }`;
    expect(node(app, code)).toMatch(/at release .*weakbind.dist.lifetime.\S+\.js:\d\d+/);
  });
});
