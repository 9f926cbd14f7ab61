// A package's singleton holds the leak, as an HTTP client does with an interceptor that was never ejected.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { expectCollected } from 'weakbind/testing';
import { removeFolder, scratchFolder, writeFiles } from '../../package/support/shell.js';
import { failureOf } from '../failure.js';

const app = scratchFolder();
afterAll(() => removeFolder(app));

const client = 'new (class Client { interceptors = { handlers: [] } })()';
writeFiles(app, {
  'node_modules/old-client/index.cjs': `module.exports = ${client};`,
  'node_modules/@new/client/index.mjs': `export default ${client};`,
  'node_modules/closed-client/index.mjs': `const client = ${client}; export const get = () => client;`,
});
const load = (file) => import(/* @vite-ignore */ join(app, 'node_modules', file));

class Page {}

it.each([
  ['old-client', () => createRequire(join(app, 'index.js'))('old-client/index.cjs')],
  ['@new/client', async () => (await load('@new/client/index.mjs')).default],
  ['closed-client', async () => (await load('closed-client/index.mjs')).get()],
])('leads through the package %s, and ejecting the entry frees it', async (name, getClient) => {
  const intercepted = (eject) => async () => {
    const page = new Page();
    const { handlers } = (await getClient()).interceptors;
    handlers.push({ rejected: () => page });
    if (eject) handlers.pop();
    return page;
  };
  const { path, advice } = await failureOf(intercepted(false));
  expect(path).toMatch(
    new RegExp(
      `^package ${name} → .*Client.* → handlers \\(Array\\) → .*rejected.* → page → Page$`,
    ),
  );
  expect(advice).toContain(`The package ${name} holds it`);
  await expectCollected(intercepted(true));
});
