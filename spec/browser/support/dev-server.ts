import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { weakbind } from '../../../lib/vite.js';
import { sourceAliases } from '../../../scripts/vite-plugins.js';
import { app } from '../../check/app.js';
import { checkout, writeFiles } from '../../package/support/shell.js';

/** Runs `vite dev` with the plugin, over an app of those files that starts at `main.ts`. */
export async function serve(files: Record<string, string>, options?, plugins = []) {
  const root = app({
    'index.html': `<!doctype html><html lang="en"><title>Test</title><link rel="icon" href="data:,">
      <main><template data-bind="view: screen"></template></main>
      <script type="module" src="/main.ts"></script>`,
    ...files,
  });
  const server = await createServer({
    root,
    configFile: false,
    mode: 'development',
    logLevel: 'silent',
    cacheDir: join(root, '.cache'),
    plugins: [weakbind(options), ...plugins],
    resolve: { alias: sourceAliases },
    server: { host: '127.0.0.1', port: 0, fs: { allow: [root, checkout] } },
  });
  await server.listen();
  return {
    root,
    url: server.resolvedUrls.local[0],
    close: () => server.close(),
    edit(file: string, before: string, after: string) {
      const text = readFileSync(join(root, file), 'utf8');
      if (!text.includes(before)) throw new Error(`${file} has no ${before}`);
      writeFiles(root, { [file]: text.replace(before, () => after) });
    },
  };
}
