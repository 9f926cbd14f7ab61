import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { createServer } from 'vite';
import { expect, it } from 'vitest';
import { pageNames, root, useDemo } from './support/demo.js';
import { button, goTo, soon, text } from './support/looking.js';
import { visitAll } from './support/visit-all.js';

let server;

/** With an empty cache, as on a fresh clone. */
const open = useDemo(async () => {
  const cacheDir = await mkdtemp(join(root, '../node_modules/.vite-demo-'));
  server = await createServer({
    root,
    cacheDir,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  await server.listen();
  return {
    url: server.resolvedUrls.local[0],
    close: () => server.close().then(() => rm(cacheDir, { recursive: true, force: true })),
  };
}, /^Lit is in dev mode|^weakbind: \d+ instances of Face /);

// Only here do MobX and the frameworks run their development builds, which warn of misuse.
it('serves every page with no warning, and finds no dependency late', async () => {
  const page = await open('leak-lab');
  const bundled = () =>
    Object.keys(server.environments.client.depsOptimizer.metadata.optimized).sort();
  const atFirst = bundled();
  let reloads = 0;
  page.on('load', () => reloads++);

  for (const name of pageNames) await goTo(page, name);
  await page.getByLabel('Name').last().fill('Table 4');
  await button(page, 'Order').last().click();
  await goTo(page, 'staff');
  await page.getByLabel('Salary').first().fill('1');
  await button(page, 'Save all').click();
  await page.getByText('All saved').waitFor();
  await goTo(page, 'orders');
  await page.getByRole('link', { name: 'Harbour Café' }).click();
  await page.locator('.flatpickr-input').click();
  await page.locator('.flatpickr-day.today').click();
  await button(page, 'Save').click();
  await page.getByRole('link', { name: 'New order' }).waitFor();
  await goTo(page, 'todos');
  await page.getByLabel('New todo').fill('Grind');
  await page.keyboard.press('Enter');
  await page.getByLabel('Mark all as complete').check();
  await goTo(page, 'work');
  for (const name of ['Side by side', 'Call all five', 'Count primes'])
    await button(page, name).click();
  await soon(() => text(page.locator('.ranges b').first())).not.toBe('0');
  await button(page, 'View source').click();
  await page.getByRole('region', { name: 'prime-search.ts' }).waitFor();

  expect(atFirst).toContain('mobx');
  expect({ reloads, bundled: bundled() }).toEqual({ reloads: 0, bundled: atFirst });
});

it('gives the leak detector nothing to name, but for the screens that the test holds', async () => {
  const page = await open('face');
  // As text, since Vitest would rewrite the import.
  await page.evaluate(`import('/@fs${join(root, '../lib/devtools.ts')}').then((devtools) => {
    Object.assign(window, { devtools, leaks: [] });
    devtools.watchLeaks(window, { onLeak: ({ name }) => leaks.push(name) });
  })`);
  await page.evaluate(visitAll, { pageNames, times: 8 });
  for (let visit = 0; visit < 8; visit++) {
    await goTo(page, 'orders');
    await page.getByRole('link', { name: 'Harbour Café' }).click();
    await page.locator('.flatpickr-input').click();
  }

  // These leave last, so every other screen has been judged by the time that they are named.
  for (let visit = 0; visit < 5; visit++) {
    await goTo(page, 'face');
    await page.evaluate(() => {
      (window.held ??= []).push(devtools.inspect(document.querySelector('.face svg')).viewModel);
    });
    await goTo(page, 'todos');
  }
  const leaks = async () => {
    await page.requestGC();
    await page.waitForTimeout(500);
    return page.evaluate(() => window.leaks);
  };
  await soon(leaks, 90_000).not.toEqual([]);
  expect(await leaks()).toEqual(['Face']);
});
