import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { build } from 'vite';
import { checkout, tryRun, writeFiles } from '../support/shell.js';

export const lowestPeers = join(checkout, 'spec/adapters/lowest-peers');

// The settings that `ng new` writes.
const tsconfig = {
  compilerOptions: {
    strict: true,
    noImplicitOverride: true,
    noPropertyAccessFromIndexSignature: true,
    noImplicitReturns: true,
    skipLibCheck: true,
    isolatedModules: true,
    experimentalDecorators: true,
    importHelpers: true,
    target: 'ES2022',
    module: 'preserve',
    types: [],
    rootDir: 'src',
    outDir: 'out',
  },
  angularCompilerOptions: {
    strictInjectionParameters: true,
    strictInputAccessModifiers: true,
    strictTemplates: true,
  },
  include: ['src'],
};

const html = `<!doctype html>
  <html lang="en-GB">
    <head><meta charset="UTF-8" /><link rel="icon" href="data:," /><title>App</title></head>
    <body><app-root></app-root><script type="module" src="/out/main.js"></script></body>
  </html>`;

/** Builds an app in the Angular CLI's three steps: compile, link the libraries, and bundle. */
export class AngularApp {
  readonly #require;

  /** `peers` is the folder whose Angular is used. */
  constructor(
    readonly folder: string,
    readonly peers: string,
  ) {
    this.#require = createRequire(join(peers, 'node_modules/@angular/compiler-cli/package.json'));
    mkdirSync(join(folder, 'node_modules'), { recursive: true });
    for (const name of ['@angular', 'zone.js']) {
      symlinkSync(
        join(peers, 'node_modules', name),
        join(folder, 'node_modules', name),
        'junction',
      );
    }
  }

  /** Compiles these sources ahead of time, and gives each error as `file:line: message`. */
  compile(sources: Record<string, string>) {
    rmSync(join(this.folder, 'src'), { recursive: true, force: true });
    writeFiles(join(this.folder, 'src'), sources);
    writeFiles(this.folder, { 'tsconfig.json': JSON.stringify(tsconfig), 'index.html': html });
    const ngc = join(this.peers, 'node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js');
    const { ok, output } = tryRun(this.folder, process.execPath, ngc, '-p', 'tsconfig.json');
    const matches = stripVTControlCharacters(output).matchAll(
      /^(\S+):(\d+):\d+ - error \w+: (.*)/gm,
    );
    const errors = [...matches].map(([, file, line, text]) => `${basename(file)}:${line}: ${text}`);
    if (!ok && !errors.length) throw new Error(`ngc failed:\n${output}`);
    return errors;
  }

  /** The bundle has no compiler, so a library that the linker cannot finish fails in the browser. */
  async bundle() {
    const babel = this.#require('@babel/core');
    const linkerPath = this.#require.resolve('@angular/compiler-cli/linker/babel');
    const { default: linker } = await import(/* @vite-ignore */ pathToFileURL(linkerPath).href);
    const link = async (code: string, filename: string) => {
      if (!code.includes('ɵɵngDeclare')) return null;
      const options = { filename, configFile: false, babelrc: false, compact: false };
      const plugins = [[linker, { sourceMapping: false }]];
      const linked = await babel.transformAsync(code, {
        ...options,
        inputSourceMap: false,
        plugins,
      });
      return { code: linked.code, map: null };
    };
    await build({
      root: this.folder,
      configFile: false,
      logLevel: 'error',
      plugins: [{ name: 'angular-linker', transform: link }],
      // Angular's development mode stays on, for its second check of each view.
      build: { minify: false, reportCompressedSize: false },
    });
  }
}
