// @vitest-environment node
import { expect, it } from 'vitest';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { expectCleanRender } from '../../contract/server-contract.js';
import PackingView from '../PackingView.vue';

it('renders on a server, where it activates and observes nothing', async () => {
  const html = await expectCleanRender((create) =>
    renderToString(createSSRApp(PackingView, { create })),
  );
  expect(html).toContain('<button disabled>Cancel</button>');
});
