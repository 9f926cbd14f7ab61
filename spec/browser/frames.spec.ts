import { describe, expect, it } from 'vitest';
import { browserNames, useBrowser } from './support/test-page.js';

describe.each(browserNames)('a mount in a frame, in %s', (name) => {
  const { open } = useBrowser(name);

  it.each([
    ['is removed', () => $('#leaves').remove()],
    ['goes to another page', () => void ($('#leaves').src = 'about:blank?other')],
  ])('is deactivated when the frame %s, and one in another frame is not', async (_, leave) => {
    const page = await open('<iframe id="leaves"></iframe><iframe id="stays"></iframe>');
    await page.evaluate(() => {
      window.shown = [...document.querySelectorAll('iframe')].map(({ contentDocument }) => {
        const viewModel = new ViewModel();
        mount(contentDocument.body, viewModel);
        return viewModel;
      });
    });
    const states = () => page.evaluate(() => shown.map(({ active }) => active));
    expect(await states()).toEqual([true, true]);
    await page.evaluate(leave);
    await expect.poll(states, { timeout: 20_000 }).toEqual([false, true]);
  });
});
