// @vitest-environment jsdom
// Runs the examples of docs/adopting.md, its own test among them.
import { runInAction } from 'mobx';
import { afterAll, expect, it, vi } from 'vitest';
import { exampleOf } from '../../support/examples.js';

const load = exampleOf('adopting', afterAll);
await load('orders.test.tsx');
const { session } = await load('app.ts');
const task = () => new Promise((resolve) => setTimeout(resolve));

it.each([
  ['before.ts', ({ OrdersStore }) => new OrdersStore(), 'slow'],
  ['orders.ts', ({ Orders }) => new Orders(), 'quick'],
])('the store of %s meets a slow answer as the page says', async (file, create, last) => {
  const answers = [];
  vi.stubGlobal('fetch', () => new Promise((resolve) => answers.push(resolve)));
  const store = create(await load(file));
  store.activate?.();
  runInAction(() => (session.shop += '!'));
  for (const id of ['quick', 'slow']) {
    answers.pop()({ json: () => [{ id }] });
    await task();
  }
  store.dispose();
  expect(store.orders[0].id).toBe(last);
});
