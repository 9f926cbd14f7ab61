// @vitest-environment jsdom
// Runs the examples of docs/adopting.md, its own test among them.
import { autorun, runInAction } from 'mobx';
import { afterAll, expect, it, onTestFinished, vi } from 'vitest';
import { exampleOf } from '../../support/examples.js';

const load = exampleOf('adopting', afterAll);
await load('orders.test.tsx');
const { session } = await load('app.ts');
const task = () => new Promise((resolve) => setTimeout(resolve));

it('keeps the newest answer, and runs the flow as a command', async () => {
  const answers = [];
  vi.stubGlobal('fetch', () => new Promise((resolve) => answers.push(resolve)));
  const orders = new (await load('orders.ts')).Orders();
  onTestFinished(autorun(() => orders.list.value));
  await task();
  runInAction(() => (session.shop = 'south'));
  await task();
  for (const id of ['quick', 'slow']) {
    answers.pop()({ json: () => [{ id }] });
    await task();
  }
  expect(orders.list.value[0].id).toBe('quick');

  const printing = orders.print.execute(7);
  answers.pop()();
  expect([(await printing).status, orders.printed]).toEqual(['completed', 1]);
});
