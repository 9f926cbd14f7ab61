import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

/** Builds one of the apps here against `dist`, as `vite build` does, and gives its scripts. */
export async function bundle(app, config) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    root: resolve(import.meta.dirname, app),
    ...config,
    build: { write: false, ...config?.build },
  });
  return output.filter(({ type }) => type === 'chunk');
}

/** In kB of 1,000 bytes. */
export function gzippedSize(chunks) {
  return chunks.reduce((sum, { code }) => sum + gzipSync(code).length, 0) / 1000;
}
