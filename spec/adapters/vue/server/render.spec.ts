// @vitest-environment node
import { expect, it } from 'vitest';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { expectMailboxOnServer } from '../../contract/mailbox-contract.js';
import { expectCleanRender } from '../../contract/server-contract.js';
import MailboxView from '../MailboxView.vue';
import PackingView from '../PackingView.vue';

it('renders on a server, where it activates and observes nothing', async () => {
  const html = await expectCleanRender((create) =>
    renderToString(createSSRApp(PackingView, { create })),
  );
  expect(html).toContain('<button disabled>Cancel</button>');
});

it('renders a routed view model, whose resource loads only at reload', async () => {
  await expectMailboxOnServer((create) => renderToString(createSSRApp(MailboxView, { create })));
});
