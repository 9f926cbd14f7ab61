// What any app must get right: what is saved is there later, and what is not is never dropped unasked.
import { describe, expect, it } from 'vitest';
import { button, expectAccessible, goTo, soon, text } from '../support/looking.js';
import { fillStorage, freeStorage, reloadAsks, secondTab } from '../support/storage.js';

const question = (page) => page.getByRole('alertdialog');
const alert = (page) => text(page.getByRole('alert'));
const setSaves = (page, mode) => page.getByLabel('Saves').last().selectOption(mode);
const hash = (page) => page.evaluate(() => location.hash);

/** Each place where something is typed and then sent to the server. */
const editors = {
  'a salary in the grid': {
    name: 'staff',
    field: (page) => page.getByLabel('Salary').first(),
    typed: '90000',
    saved: (page) => page.locator('#payroll', { hasText: '€250,750' }),
  },
  'a new position': {
    name: 'staff',
    field: (page) => page.getByLabel('New position'),
    typed: 'Barista',
    saved: (page) => page.locator('tbody th', { hasText: 'Barista' }),
  },
  'the details of a position': {
    name: 'staff',
    start: (page) => button(page, 'Details').first().click(),
    field: (page) => page.getByLabel('Position', { exact: true }),
    typed: 'Chief',
    saved: (page) => page.locator('tbody th', { hasText: 'Chief' }),
  },
  'an order': {
    name: 'orders',
    start: (page) => page.getByRole('link', { name: 'Harbour Café' }).click(),
    field: (page) => page.getByLabel('Customer'),
    typed: 'Harbour Bar',
    saved: (page) => page.locator('tbody th', { hasText: 'Harbour Bar' }),
  },
};

export function saving(open) {
  describe.each(Object.entries(editors))('%s', (_, { name, start, field, typed, saved }) => {
    /** The page before it in the history is the face. */
    async function edit(saves = 'Normal') {
      const page = await open('face');
      await goTo(page, name);
      await start?.(page);
      await field(page).fill(typed);
      await setSaves(page, saves);
      await field(page).focus();
      return page;
    }
    const leave = (page) => page.evaluate(() => (location.hash = '#/feed'));

    async function expectGuarded(page) {
      expect(await reloadAsks(page)).toBe(true);
      await leave(page);
      await button(question(page), 'Keep editing').click();
      await soon(() => hash(page)).toContain(name);
      await field(page).focus();
      expect((await field(page).inputValue()).replace(/[€,]|\.00/g, '')).toBe(typed);
    }

    it('is there after a visit elsewhere and a reload, until the samples are restored', async () => {
      const page = await edit();
      await page.keyboard.press('Enter');
      await saved(page).waitFor();
      await goTo(page, 'feed');
      await goTo(page, name);
      await saved(page).waitFor();
      expect(await reloadAsks(page)).toBe(false);
      await saved(page).waitFor();

      await button(page, 'Restore the samples').click();
      await button(question(page), 'Keep my data').click();
      expect(await saved(page).count()).toBe(1);
      await button(page, 'Restore the samples').click();
      await button(question(page), 'Restore').click();
      await saved(page).waitFor({ state: 'detached' });
      await page.reload();
      await page.locator('tbody th').first().waitFor();
      expect(await saved(page).count()).toBe(0);
    });

    it('is dropped only after a question', async () => {
      const page = await edit();
      await expectGuarded(page);
      await leave(page);
      await button(question(page), 'Discard').click();
      await page.locator('.page.feed').waitFor();
      expect(await page.evaluate(() => localStorage.length)).toBe(0);
    });

    it('is saved before the page that was chosen meanwhile is shown, with no question', async () => {
      const page = await edit('Slow');
      await page.keyboard.press('Enter');
      await page.getByRole('progressbar').waitFor();
      expect(await reloadAsks(page)).toBe(true);
      await leave(page);
      await page.getByText('Leaving once this is saved').waitFor();
      expect(await question(page).count()).toBe(0);
      await page.locator('.page.feed').waitFor();
      await goTo(page, name);
      await saved(page).waitFor();
    });

    it('stays through a save that is stopped, one that fails, and a full storage', async () => {
      const page = await edit('Slow');
      await page.keyboard.press('Enter');
      await soon(() => page.getByRole('progressbar').evaluate((it) => it.value)).toBeGreaterThan(0);
      await button(page, 'Stop').press('Enter');
      await page.getByRole('progressbar').waitFor({ state: 'detached' });
      expect(await page.evaluate(() => document.activeElement.localName)).not.toBe('body');

      await setSaves(page, 'Failing');
      await field(page).press('Enter');
      await page.getByRole('progressbar').waitFor();
      await leave(page);
      await button(question(page), 'Keep editing').click();
      expect(await alert(page)).toContain('the server is down');
      await expectGuarded(page);
      await expectAccessible(page);

      await setSaves(page, 'Normal');
      await fillStorage(page);
      await field(page).press('Enter');
      await soon(() => alert(page)).toContain('storage is full');
      await expectGuarded(page);

      await freeStorage(page);
      await field(page).press('Enter');
      await saved(page).waitFor();
      expect(await alert(page)).not.toContain('Not saved');
    });
  });

  it('follows a Back that came during the save of an order, and not the way to the list', async () => {
    const page = await open('face');
    await page.evaluate(() => (location.hash = '#/orders/1002'));
    await page.getByLabel('Customer').fill('Corner Shop');
    await setSaves(page, 'Slow');
    await button(page, 'Save').click();
    await page.getByRole('progressbar').waitFor();
    await page.goBack();
    await page.locator('.page.face').waitFor();
    await page.goForward();
    expect(await page.getByLabel('Customer').inputValue()).toBe('Corner Shop');
  });

  it('keeps what is typed during a save, and saves a new order only once', async () => {
    const page = await open('orders');
    await page.getByRole('link', { name: 'New order' }).click();
    await page.getByLabel('Ship to the billing address').check();
    await page.locator('.flatpickr-input').click();
    await page.locator('.flatpickr-day.today').click();
    const fields = { Customer: 'Owl', Street: '7 Owl Lane', Postcode: '1010', City: 'Vienna' };
    for (const [label, value] of Object.entries(fields)) await page.getByLabel(label).fill(value);
    await setSaves(page, 'Slow');
    await button(page, 'Save').click();
    await page.getByRole('progressbar').waitFor();
    await page.getByLabel('Customer').fill('Night Owl');
    await page.getByRole('heading', { name: 'Order 1004' }).waitFor();
    await page.getByText('Unsaved changes', { exact: true }).waitFor();

    await setSaves(page, 'Normal');
    await button(page, 'Save').click();
    await soon(() => text(page.locator('tbody th a'))).toMatch(/Station Kiosk Night Owl$/);
  });

  it('does not let a save under way undo the restoring of the samples', async () => {
    const page = await open('staff');
    await page.clock.install();
    await setSaves(page, 'Slow');
    await page.getByLabel('Salary').first().fill('1');
    await page.keyboard.press('Enter');
    await button(page, 'Restore the samples').click();
    await button(question(page), 'Restore').click();
    await soon(() => page.getByLabel('Salary').first().inputValue()).toBe('€82,000.00');
    await page.clock.runFor(10_000);
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
  });

  it.each(['staff', 'orders'])('finishes a deletion from %s before it leaves', async (name) => {
    const page = await open(name);
    const rows = page.locator('tbody th');
    await setSaves(page, 'Slow');
    await page.getByTitle('Delete').first().click();
    const before = await rows.count();
    await button(question(page), 'Delete').click();
    expect(await reloadAsks(page)).toBe(true);
    await goTo(page, 'feed');
    await goTo(page, name);
    await soon(() => rows.count()).toBe(before - 1);
  });

  it('keeps the changes of two tabs, and tells of an order that the other has deleted', async () => {
    const page = await open('orders');
    const other = await secondTab(page);
    for (const tab of [page, other]) await tab.getByRole('link', { name: 'Corner Bakery' }).click();
    await page.getByLabel('Customer').fill('Corner Shop');
    await other.getByLabel('City').fill('Bruges');
    for (const tab of [page, other]) await button(tab, 'Save').click();
    for (const tab of [page, other])
      await soon(() => text(tab.locator('tbody'))).toMatch(/Corner Shop Order 1002 .* Bruges/);

    await page.getByRole('link', { name: 'Station Kiosk' }).click();
    await page.getByLabel('Customer').fill('Station Bar');
    await button(other, 'Delete order 1003').click();
    await button(question(other), 'Delete').click();
    await other.getByText('Order 1003 was deleted.').waitFor();
    await button(page, 'Save').click();
    await soon(() => alert(page)).toContain('deleted in another tab');
    expect(await page.getByLabel('Customer').inputValue()).toBe('Station Bar');
  });

  it.each(['staff', 'orders'])('tells of damaged %s, and restores the samples', async (name) => {
    const page = await open(name);
    for (const stored of ['{', '7', '[{ "id": 1 }]']) {
      await page.evaluate(
        (entry) => localStorage.setItem(...entry),
        [`weakbind-demo-${name}`, stored],
      );
      await page.reload();
      await soon(() => alert(page)).toContain('damaged');
    }
    await expectAccessible(page);
    await button(page, 'Restore the samples').click();
    await button(question(page), 'Restore').click();
    await page.locator('tbody th').first().waitFor();
    expect(await alert(page)).not.toContain('damaged');
  });

  it('shows the samples where storage is blocked, and says why it cannot save', async () => {
    const page = await open('staff');
    await page.addInitScript(() =>
      Object.defineProperty(window, 'localStorage', {
        get() {
          throw new DOMException('Denied', 'SecurityError');
        },
      }),
    );
    await page.reload();
    await page.getByLabel('Salary').first().fill('1');
    await page.keyboard.press('Enter');
    await soon(() => alert(page)).toContain('full or blocked');
  });
}
