// @vitest-environment node
import { renderToString } from 'react-dom/server';
import { expect, it } from 'vitest';
import { expectMailboxOnServer } from '../../contract/mailbox-contract.js';
import { expectCleanRender } from '../../contract/server-contract.js';
import { MailboxView } from '../mailbox-view.js';
import { PackingView } from '../packing-view.js';

it('renders on a server, where it activates and observes nothing', async () => {
  const html = await expectCleanRender((create) => renderToString(<PackingView create={create} />));
  expect(html).toContain('<button disabled="">Remove</button>');
});

it('renders a routed view model, whose resource loads only at reload', async () => {
  await expectMailboxOnServer((create) => renderToString(<MailboxView create={create} />));
});
