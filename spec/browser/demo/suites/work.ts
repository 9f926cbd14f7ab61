import { expect, it } from 'vitest';
import { button, expectAccessible, goTo, soon, text, texts } from '../support/looking.js';

export function work(open) {
  it('counts primes in a worker while the page responds, and cancels', async () => {
    const page = await open('work');
    const card = page.getByRole('region', { name: 'Primes' });
    const counts = () => texts(card.locator('.ranges b'));
    await button(card, 'Count primes').click();
    await soon(async () => (await counts())[1]).not.toBe('0');

    expect((await counts())[0]).toBe('57,102'); // π(41,000,000) - π(40,000,000)
    expect(page.workers()).toHaveLength(1);
    expect(await card.getByLabel('Whole search').evaluate(({ value }) => value)).toBeGreaterThan(
      0.1,
    );
    expect(Number(await text(page.locator('#frames')))).toBeGreaterThan(0);

    await button(card, 'Cancel').click();
    await soon(() => text(card.getByRole('status'))).toMatch(/^Search cancelled/);
    await soon(() => page.workers().length).toBe(0);
    expect((await counts()).at(-1)).toBe('0');
  });

  it('stops the worker when the page is left', async () => {
    const page = await open('work');
    // This worker never answers, so the search cannot end unless it is cancelled.
    await page.context().route(/primes\.worker/, (route) =>
      route.fulfill({
        contentType: 'text/javascript',
        body: 'onmessage = () => {}; self.isSilent = true;',
      }),
    );
    await button(page, 'Count primes').click();
    await soon(() => page.workers()[0]?.evaluate(() => self.isSilent)).toBe(true);
    await goTo(page, 'face');
    await soon(() => page.workers().length).toBe(0);
  });

  it('runs three tasks side by side, and in sequence', async () => {
    const page = await open('work');
    async function run(plan) {
      await button(page, plan).click();
      await page.getByText(`${plan}: all three done`).waitFor();
      return page.locator('.tasks i').evaluateAll((bars) =>
        bars.map(({ style }) => ({
          start: Number(style.getPropertyValue('--start')),
          end: Number(style.getPropertyValue('--end')),
        })),
      );
    }

    const together = await run('Side by side');
    expect(Math.max(...together.map(({ start }) => start))).toBeLessThan(
      Math.min(...together.map(({ end }) => end)),
    );
    expect(together[1].end).toBeGreaterThanOrEqual(1400);

    const [first, second, third] = await run('In sequence');
    expect(second.start).toBeGreaterThanOrEqual(first.end);
    expect(third.start).toBeGreaterThanOrEqual(second.end);
  });

  it('shows what each concurrency mode does with three quick calls', async () => {
    const page = await open('work');
    const summaries = await button(page, 'Call all five').evaluate(async (button) => {
      for (let click = 0; click < 3; click++) button.click();
      await new Promise((resolve) => setTimeout(resolve));
      return [...document.querySelectorAll('.summary')].map(({ textContent }) => textContent);
    });
    expect(summaries).toEqual([
      '1 running, 2 skipped',
      '1 running, 2 cancelled',
      '1 running, 2 waiting',
      '1 running, 1 waiting, 1 cancelled',
      '3 running',
    ]);
    await expectAccessible(page);
    await soon(() => texts(page.locator('.summary'))).toEqual([
      '1 completed, 2 skipped',
      '1 completed, 2 cancelled',
      '3 completed',
      '2 completed, 1 cancelled',
      '3 completed',
    ]);
    const [first, second] = await Promise.all(
      [0, 1].map((n) => page.locator('#queue i').nth(n).boundingBox()),
    );
    expect(second.width).toBeGreaterThan(first.width);
  });
}
