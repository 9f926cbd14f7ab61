// @vitest-environment node
import { render } from 'svelte/server';
import { expect, it } from 'vitest';
import { expectMailboxOnServer } from '../../contract/mailbox-contract.js';
import { PackingList } from '../../contract/packing-list.js';
import { expectCleanRender } from '../../contract/server-contract.js';
import MailboxView from '../MailboxView.svelte';
import PackingView from '../PackingView.svelte';

it('renders on a server, where it activates and observes nothing', async () => {
  await expectCleanRender((create) => render(PackingView, { props: { create } }).body);
});

it('disposes the view model once the server has rendered it', () => {
  const list = new PackingList();
  expect(render(PackingView, { props: { create: () => list } }).body).toContain('Tent');
  expect(list.disposed).toBe(true);
});

it('renders a routed view model, whose resource loads only at reload', async () => {
  await expectMailboxOnServer((create) => render(MailboxView, { props: { create } }).body);
});
