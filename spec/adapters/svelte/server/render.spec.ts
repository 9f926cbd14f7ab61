// @vitest-environment node
import { render } from 'svelte/server';
import { expect, it } from 'vitest';
import { PackingList } from '../../contract/packing-list.js';
import { expectCleanRender } from '../../contract/server-contract.js';
import PackingView from '../PackingView.svelte';

it('renders on a server, where it activates and observes nothing', async () => {
  await expectCleanRender((create) => render(PackingView, { props: { create } }).body);
});

it('disposes the view model once the server has rendered it', () => {
  const list = new PackingList();
  expect(render(PackingView, { props: { create: () => list } }).body).toContain('Tent');
  expect(list.disposed).toBe(true);
});
