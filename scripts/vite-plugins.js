// What the specs, the benchmarks and the demo add to Vite.
import { fileURLToPath } from 'node:url';

const lib = fileURLToPath(new URL('../lib/', import.meta.url));

/** Resolves `weakbind` and its entries to the source, so that nothing needs a build first. */
export const sourceAliases = [
  { find: /^weakbind$/, replacement: `${lib}index.ts` },
  { find: /^weakbind\/(\w+)$/, replacement: `${lib}$1.ts` },
];

/** Compiles standard decorators, which Vite leaves as they are and no engine runs yet. */
export function decorators() {
  return {
    name: 'decorators',
    enforce: 'pre',
    async transform(code, fileName) {
      if (!fileName.endsWith('.ts') || !/^\s*@\w/m.test(code)) return null;
      // Loaded only now, as it takes most of a second and few files need it.
      const { default: ts } = await import('typescript');
      const { outputText, sourceMapText } = ts.transpileModule(code, {
        fileName,
        compilerOptions: { target: 'ES2022', module: 'ESNext', sourceMap: true },
      });
      return { code: outputText, map: sourceMapText };
    },
  };
}

/** Does for a minified bundle of the source what the build does for the package. */
export function keptScopes() {
  return {
    name: 'kept-scopes',
    apply: 'build',
    async transform(code, fileName) {
      if (!fileName.startsWith(lib) || !fileName.endsWith('.ts')) return null;
      const { default: ts } = await import('typescript');
      const { keepScopes } = await import('./keep-scopes.js');
      const { outputText, sourceMapText } = ts.transpileModule(code, {
        fileName,
        compilerOptions: { target: 'ES2022', module: 'ESNext', sourceMap: true },
        transformers: { after: [keepScopes] },
      });
      return { code: outputText, map: sourceMapText };
    },
  };
}

/** Gives the specs the built modules in place of the source, with no entry that turns `explains` on. */
export function productionBuild() {
  const dist = fileURLToPath(new URL('../dist/', import.meta.url));
  return {
    name: 'production-build',
    enforce: 'pre',
    async resolveId(source, importer) {
      const { id = '' } = (await this.resolve(source, importer)) ?? {};
      return id.startsWith(lib) ? id.replace(lib, dist).replace(/\.ts$/, '.js') : null;
    },
    transform: (code, id) => (id.startsWith(dist) ? code.replace(/^explain\(\);$/m, '') : null),
  };
}
