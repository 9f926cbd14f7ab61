import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { pageNames, root } from '../support/demo.js';
import { button, expectAccessible, goTo, soon, text } from '../support/looking.js';

const focused = (page) => page.evaluate(() => document.activeElement.textContent.trim());

export function shell(open) {
  it('is navigated by keyboard, and by the Back button', async () => {
    const page = await open('face');
    await page.keyboard.press('Tab');
    expect(await focused(page)).toBe('Skip to the page');
    await page.keyboard.press('Enter');
    await soon(() => focused(page)).toBe('Reactive face');

    await page.getByRole('link', { name: 'Live feed' }).press('Enter');
    await soon(() => page.title()).toBe('Live feed · weakbind');
    await page.keyboard.press('Tab');
    expect(await focused(page)).toBe('Skip to the page');
    expect(await text(page.locator('[aria-current=true]'))).toBe('Live feed');

    await page.goBack();
    await soon(() => page.title()).toBe('Reactive face · weakbind');
  });

  it('shows the leak lab for an address that it does not know', async () => {
    const page = await open('face');
    await page.evaluate(() => (location.hash = '#/nowhere'));
    await soon(() => page.title()).toBe('Leak lab · weakbind');
  });

  it("follows the system's theme until one is chosen, and remembers the choice", async () => {
    const page = await open('face', { colorScheme: 'dark' });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const dark = await background();
    await page.getByLabel('Light').check();
    const light = await background();
    expect(light).not.toBe(dark);
    await page.reload();
    expect(await background()).toBe(light);
    await page.getByLabel('Auto').check();
    expect(await background()).toBe(dark);
  });

  it('shows the source of each page, exactly as it is on disk', async () => {
    const page = await open('face');
    const listing = page.locator('#source pre');
    for (const name of pageNames) {
      await goTo(page, name);
      await button(page, 'View source').click();
      for (const file of [await listing.getAttribute('aria-label'), 'page.ts']) {
        await page.getByRole('radio', { name: file, exact: true }).check();
        expect(await listing.textContent()).toBe(
          await readFile(`${root}/pages/${name}/${file}`, 'utf8'),
        );
      }
      if (name === 'face') await expectAccessible(page);
      await page.keyboard.press('Escape');
      await listing.waitFor({ state: 'detached' });
      expect(await focused(page)).toBe('View source');
    }
  });
}
