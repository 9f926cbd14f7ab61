import { expect, it } from 'vitest';
import { button, expectAccessible, hasFocus, soon, text, texts } from '../support/looking.js';

const rows = (page) => page.locator('tbody tr:not([aria-hidden])');
const numbers = async (page) => (await texts(rows(page).locator('th'))).map(Number);
const scrollTo = (page, top) =>
  page.locator('.scroller').evaluate((it, top) => (it.scrollTop = top), top);

export function bigList(open) {
  it('scrolls through 100,000 parcels with under 100 rows in the page', async () => {
    const page = await open('big-list');
    await soon(() => page.locator('table').getAttribute('aria-rowcount')).toBe('100001');
    await soon(async () => (await scrollTo(page, 1e9), (await numbers(page)).at(-1))).toBe(100_000);
    expect(await rows(page).count()).toBeLessThan(100);
    await expectAccessible(page);
  });

  it('sorts and filters, and keeps the selection', async () => {
    const page = await open('big-list');
    await page.getByRole('checkbox', { name: '2', exact: true }).check();
    await button(page, 'No.').click();
    expect((await numbers(page)).slice(0, 2)).toEqual([100_000, 99_999]);
    expect(await numbers(page)).not.toContain(2);

    await page.getByRole('searchbox').fill('coffee lisbon');
    expect(new Set(await texts(rows(page).locator('.city')))).toEqual(new Set(['Lisbon']));
    await page.getByRole('searchbox').fill('nothing');
    expect([await rows(page).count(), await text(page.locator('#count'))]).toEqual([0, '0']);

    await page.getByRole('searchbox').fill('');
    await button(page, 'No.').click();
    expect(await texts(page.locator('tr.picked:has(:checked) th'))).toEqual(['2']);
    await button(page, 'Clear').click();
    expect([await page.locator('tr.picked').count(), await text(page.locator('#picked'))]).toEqual([
      0,
      '0',
    ]);
    expect(await hasFocus(button(page, 'Clear'))).toBe(true);
  });

  it('shows the first rows after a filter or a sort, wherever it was scrolled to', async () => {
    const page = await open('big-list');
    const filter = (words) => () => page.getByRole('searchbox').fill(words);
    const sort = () => button(page, 'Grams').click();
    // The first row is the same before and after the first of these.
    for (const change of [filter('1'), filter('fragile'), sort, sort, filter('')]) {
      await soon(async () => {
        await scrollTo(page, 50_000);
        return Number(await rows(page).first().getAttribute('aria-rowindex'));
      }).toBeGreaterThan(100);
      await change();
      await soon(() => rows(page).first().getAttribute('aria-rowindex')).toBe('2');
      await soon(() => page.locator('.scroller').evaluate((it) => it.scrollTop)).toBe(0);
    }
  });

  it('filters by anything that a row shows', async () => {
    const page = await open('big-list');
    await page.getByRole('searchbox').fill('fragile');
    expect(new Set(await texts(rows(page).locator('small')))).toEqual(new Set(['Fragile']));
    const shown = await text(rows(page).nth(3));
    await page.getByRole('searchbox').fill(shown);
    expect(await texts(rows(page))).toContain(shown);
  });
}
