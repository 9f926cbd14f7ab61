// @vitest-environment node
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { Suspense } from 'react';
import { renderToPipeableStream, renderToString } from 'react-dom/server.node';
import { expect, it } from 'vitest';
import { expectMailboxOnServer } from '../../contract/mailbox-contract.js';
import { expectCleanRender } from '../../contract/server-contract.js';
import { MailboxView } from '../mailbox-view.js';
import { PackingView } from '../packing-view.js';

it('renders on a server, where it activates and observes nothing', async () => {
  const html = await expectCleanRender((create) => renderToString(<PackingView create={create} />));
  expect(html).toContain('<button disabled="">Remove</button>');
});

it('does the same for a part that it streams after the shell', async () => {
  const html = await expectCleanRender((create) => {
    let arrive;
    let waiting = new Promise((resolve) => (arrive = () => resolve((waiting = undefined))));
    function Late() {
      if (waiting) throw waiting;
      return <PackingView create={create} />;
    }
    const sink = new PassThrough();
    const page = (
      <main>
        <Suspense fallback="Wait">
          <Late />
        </Suspense>
      </main>
    );
    const { pipe } = renderToPipeableStream(page, {
      onShellReady() {
        pipe(sink);
        arrive();
      },
    });
    return text(sink);
  });
  expect(html).toContain('Wait');
});

it('renders a routed view model, whose resource loads only at reload', async () => {
  await expectMailboxOnServer((create) => renderToString(<MailboxView create={create} />));
});
