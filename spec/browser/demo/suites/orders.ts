import { expect, it } from 'vitest';
import {
  button,
  census,
  expectAccessible,
  hasFocus,
  soon,
  text,
  texts,
} from '../support/looking.js';

const customers = (page) => texts(page.locator('tbody th a'));
const errors = async (page) => (await texts(page.locator('.error'))).filter(Boolean);
const address = (page, name) => page.getByRole('group', { name: `${name} address` });
const link = (page, name) => page.getByRole('link', { name, exact: true });
const question = (page) => page.getByRole('alertdialog');
const hash = (page) => page.evaluate(() => location.hash);

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Fails if the keyboard cannot reach the element. */
async function tabTo(page, locator, key = 'Tab') {
  for (let presses = 0; presses < 40; presses++) {
    if (await hasFocus(locator)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} does not reach ${locator}.`);
}

/** Tab selects what is in a field, so the text replaces it. */
async function type(page, locator, text) {
  await tabTo(page, locator);
  await page.keyboard.type(text);
}

/** The editor is ready once flatpickr has loaded. */
const editor = (page) => page.locator('.flatpickr-input').waitFor();

export function orders(open) {
  async function openEditor(customer) {
    const page = await open('orders');
    await tabTo(page, link(page, customer));
    await press(page, 'Enter');
    await editor(page);
    return page;
  }

  it('edits an order, its day, its lines and an address by keyboard, and saves it', async () => {
    const page = await openEditor('Harbour Café');
    expect(await hash(page)).toBe('#/orders/1001');
    await type(page, page.getByLabel('Customer'), 'Harbour Bar');

    const delivery = page.getByLabel('Delivery');
    const day = new Date(await delivery.inputValue());
    day.setDate(day.getDate() + 1);
    await press(page, 'Tab');
    await page.getByRole('dialog', { name: 'Calendar' }).waitFor();
    await expectAccessible(page);
    await press(page, 'ArrowDown', 'ArrowRight', 'Enter');
    expect(new Date(await delivery.inputValue())).toEqual(day);
    expect(await hasFocus(delivery)).toBe(true);

    await type(page, page.getByLabel('Quantity').first(), '10');
    await tabTo(page, button(page, 'Remove line').last());
    await press(page, 'Enter');
    expect(await hasFocus(page.locator('.order-line'))).toBe(true);
    await tabTo(page, button(page, 'Add a line'));
    await press(page, 'Enter');
    expect(await text(page.locator('.total b'))).toBe('€244.50');
    await type(page, address(page, 'Shipping').getByLabel('City'), 'Lübeck');
    expect(await address(page, 'Billing').getByLabel('City').inputValue()).toBe('Hamburg');
    await press(page, 'Enter');

    await soon(() => texts(page.locator('tbody tr:first-of-type > :not(.actions)'))).toEqual([
      'Harbour Bar Order 1001',
      `${day.toLocaleDateString('en-US', { dateStyle: 'medium' })} Lübeck`,
      '€244.50',
    ]);
    expect(await hash(page)).toBe('#/orders');
    await expectAccessible(page);
  });

  it('checks each address that is in the form, and focuses the first mistake', async () => {
    const page = await open('orders');
    await tabTo(page, link(page, 'New order'));
    await press(page, 'Enter');
    await editor(page);
    await type(page, page.getByLabel('Customer'), 'Night Owl');
    await press(page, 'Enter');
    const blank = ['Enter a street', 'Enter a postcode', 'Enter a city'];
    await soon(() => errors(page)).toEqual(['Pick a day', ...blank, ...blank]);
    await soon(() => hasFocus(page.getByLabel('Delivery'))).toBe(true);
    expect(await page.getByLabel('Delivery').getAttribute('aria-invalid')).toBe('true');
    await expectAccessible(page);
    await press(page, 'ArrowDown', 'Enter');

    const billing = address(page, 'Billing');
    await type(page, billing.getByLabel('Street'), '7 Owl Lane');
    await type(page, billing.getByLabel('Postcode'), '1010');
    await type(page, billing.getByLabel('City'), 'Vienna');
    await press(page, 'Enter');
    await soon(() => hasFocus(address(page, 'Shipping').getByLabel('Street'))).toBe(true);
    expect(await errors(page)).toEqual(blank);

    await press(page, 'Shift+Tab', 'Space');
    expect(await address(page, 'Shipping').count()).toBe(0);
    await tabTo(page, button(page, 'Save'));
    await press(page, 'Enter');
    await soon(() => customers(page)).toContain('Night Owl');
    expect(await text(page.locator('tbody tr').last())).toMatch(/Order 1004 .* Vienna €24.00/);
  });

  it('takes Space, Down and Tab in the date picker', async () => {
    const page = await openEditor('Harbour Café');
    const delivery = page.getByLabel('Delivery');
    const calendar = page.getByRole('dialog', { name: 'Calendar' });
    const day = new Date(await delivery.inputValue());
    await tabTo(page, delivery);
    for (const key of ['Space', 'Enter', 'ArrowDown']) {
      await press(page, 'Escape');
      await calendar.waitFor({ state: 'hidden' });
      await press(page, key);
      await calendar.waitFor();
    }
    await press(page, 'ArrowRight', 'Space');
    day.setDate(day.getDate() + 1);
    expect(new Date(await delivery.inputValue())).toEqual(day);
    expect(await hasFocus(delivery)).toBe(true);

    await press(page, ...Array(7).fill('ArrowDown'));
    expect(await hasFocus(calendar.locator('.flatpickr-day:focus'))).toBe(true);
    await press(page, 'Tab');
    expect(await hasFocus(page.getByLabel('Product').first())).toBe(true);
    await calendar.waitFor({ state: 'hidden' });
  });

  it('removes one line at a double click', async () => {
    const page = await openEditor('Harbour Café');
    await button(page, 'Remove line').first().dblclick();
    expect(await page.getByLabel('Product').count()).toBe(1);
  });

  it('refuses a new delivery in the past, but not a day that has passed since', async () => {
    const page = await openEditor('Harbour Café');
    await tabTo(page, page.getByLabel('Delivery'));
    // A year back. Where plain arrows lead depends on today's place in the month.
    await press(page, 'ArrowDown', 'Control+ArrowDown', 'Enter');
    await button(page, 'Save').click();
    await soon(() => errors(page)).toEqual(['Must not be in the past']);

    await button(page, 'Undo changes').click();
    await page.clock.setFixedTime(Date.now() + 30 * 24 * 3_600_000);
    await page.getByLabel('Customer').fill('Harbour Bar');
    await press(page, 'Enter');
    await soon(() => customers(page)).toContain('Harbour Bar');
  });

  it('deletes several orders at once, and gives no new order the number of an old one', async () => {
    const page = await open('orders');
    await page.getByLabel('Saves').selectOption('Slow');
    for (const id of [1003, 1002]) {
      await button(page, `Delete order ${id}`).click();
      await button(question(page), 'Delete').click();
    }
    expect(await button(page, 'Delete order 1002').isEnabled()).toBe(false);
    expect(await button(page, 'Delete order 1001').isEnabled()).toBe(true);
    await soon(() => customers(page)).toEqual(['Harbour Café']);

    await link(page, 'New order').click();
    await page.getByLabel('Ship to the billing address').check();
    await page.getByLabel('Saves').selectOption('Normal');
    await page.locator('.flatpickr-input').click();
    await page.locator('.flatpickr-day.today').click();
    for (const label of ['Customer', 'Street', 'Postcode', 'City'])
      await page.getByLabel(label).fill('1010');
    await press(page, 'Enter');
    await soon(() => texts(page.locator('tbody th small'))).toEqual(['Order 1001', 'Order 1004']);
  });

  it('undoes every change, in the date picker and the addresses too', async () => {
    const page = await openEditor('Harbour Café');
    const values = () =>
      page.locator('form input').evaluateAll((inputs) => inputs.map(({ value }) => value));
    const before = await values();
    await tabTo(page, page.getByLabel('Delivery'));
    await press(page, 'Backspace');
    await type(page, address(page, 'Billing').getByLabel('Postcode'), 'none');
    await tabTo(page, button(page, 'Undo changes'));
    expect(await errors(page)).toEqual(['Pick a day', 'Four or five digits']);

    await press(page, 'Enter');
    expect(await values()).toEqual(before);
    expect(await errors(page)).toEqual([]);
    await link(page, 'All orders').press('Enter');
    await soon(() => customers(page)).toHaveLength(3);
  });

  it('asks before unsaved changes are left by a link, the Back button or a reload', async () => {
    const page = await open('orders');
    await link(page, 'Orders').press('Enter'); // a link to where we are must not confuse the guard
    await link(page, 'Corner Bakery').press('Enter');
    await editor(page);
    const customer = page.getByLabel('Customer');
    await type(page, customer, 'Corner Shop');

    await link(page, 'Live feed').press('Enter');
    await question(page).waitFor();
    expect(await hasFocus(button(page, 'Keep editing'))).toBe(true);
    await expectAccessible(page);
    await press(page, 'Escape');
    await soon(() => hash(page)).toBe('#/orders/1002');
    expect(await customer.inputValue()).toBe('Corner Shop');
    expect(await hasFocus(link(page, 'Live feed'))).toBe(true);

    const prompt = page.waitForEvent('dialog');
    await page.evaluate(() => void setTimeout(() => location.reload()));
    expect((await prompt).type()).toBe('beforeunload');
    await (await prompt).dismiss();
    expect(await customer.inputValue()).toBe('Corner Shop');

    await page.goBack();
    await button(page, 'Keep editing').press('Enter');
    await soon(() => hash(page)).toBe('#/orders/1002');

    // Staying has added nothing to the history, so Back still leads to the list.
    await page.goBack();
    await question(page).waitFor();
    await press(page, 'Tab', 'Enter');
    await soon(() => customers(page)).toEqual(['Harbour Café', 'Corner Bakery', 'Station Kiosk']);
  });

  it('deletes an order only once the question is answered with yes', async () => {
    const page = await open('orders');
    const remove = button(page, 'Delete order 1002');
    await tabTo(page, remove);
    for (const no of ['Escape', 'Enter']) {
      await press(page, 'Enter');
      expect(await text(question(page).getByRole('heading'))).toBe('Delete order 1002?');
      await press(page, no);
      await soon(() => remove.isEnabled()).toBe(true);
      expect(await hasFocus(remove)).toBe(true);
      expect(await customers(page)).toHaveLength(3);
    }
    await press(page, 'Enter', 'Tab', 'Enter');
    await soon(() => customers(page)).toEqual(['Harbour Café', 'Station Kiosk']);
    expect(await hasFocus(page.locator('tbody tr').last())).toBe(true);

    await page.evaluate(() => (location.hash = '#/orders/1002'));
    await soon(() => text(page.locator('.status'))).toBe('There is no order 1002.');
  });

  it('frees a screen that was left, and its date picker, while the store lives on', async () => {
    const page = await openEditor('Harbour Café');
    const living = () => census(page, ['OrderList', 'OrderEditor', 'AddressEditor']);
    const calendars = () => page.locator('.flatpickr-calendar').count();
    await type(page, page.getByLabel('Customer'), 'Harbour Bar');
    await press(page, 'Tab');
    // The screen that is shown is the control.
    await soon(living).toEqual({ OrderEditor: 1, AddressEditor: 2 });
    expect(await calendars()).toBe(1);

    await page.goBack();
    await button(page, 'Discard').press('Enter');
    await soon(living).toEqual({ OrderList: 1 });
    expect(await calendars()).toBe(0);
    await soon(() => customers(page)).toContain('Harbour Café');
  });
}
