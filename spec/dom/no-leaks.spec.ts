import { expect, it } from 'vitest';
import { bind, mount } from 'weakbind/dom';
import { expectNoLeaks } from 'weakbind/testing';
import { markup } from './view.js';

const kept = { name: 'Ada', rows: [{}] };
const html =
  '<template data-bind="each: rows"><template data-bind="view: $item"><p></p></template></template>';

it('expectNoLeaks minds no row, no child view and no view model that the app keeps', async () => {
  await expectNoLeaks(() => {
    mount(markup(html), { rows: kept.rows });
    mount(markup(html), kept, { dispose: false });
    document.body.replaceChildren();
  });
});

it.each([
  ['does nothing', () => {}],
  ['only binds', () => bind(markup(html), kept)],
  ['shows a view model that the app keeps', () => mount(markup(html), kept, { dispose: false })],
])('expectNoLeaks fails a test that %s, as it proves nothing', async (_, use) => {
  await expect(expectNoLeaks(use)).rejects.toMatchObject({
    code: 'not-collected',
    message: expect.stringContaining('proves nothing'),
  });
});

it("expectNoLeaks passes the test's own failure on", async () => {
  await expect(expectNoLeaks(() => Promise.reject('No button'))).rejects.toBe('No button');
});
