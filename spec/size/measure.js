import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

/** Builds as `vite build` does, where `weakbind` is this checkout's `dist`, and gives the scripts. */
export async function bundle(root, config) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    root: resolve(import.meta.dirname, root),
    ...config,
    build: { write: false, ...config?.build },
  });
  return output.filter(({ type }) => type === 'chunk');
}

/** The same, for a module of some exports. */
export function bundleCode(code, external = []) {
  const input = resolve(import.meta.dirname, 'entry.js');
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? code : null),
  };
  const rolldownOptions = { input, external, preserveEntrySignatures: 'strict' };
  return bundle('.', { plugins: [entry], build: { rolldownOptions } });
}

/** In kB of 1,000 bytes. */
export function gzippedSize(chunks) {
  return chunks.reduce((sum, { code }) => sum + gzipSync(code).length, 0) / 1000;
}
