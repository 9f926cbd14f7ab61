import { expect, it } from 'vitest';
import { button, expectAccessible, goTo, hasFocus, soon, text, texts } from '../support/looking.js';

const row = (page, title) => page.locator('tbody tr', { hasText: title });
const titles = (page) => texts(page.locator('tbody th span'));
const payroll = (page) => text(page.locator('#payroll'));

export function staff(open) {
  it('keeps the edits of cells in drafts until "Save all"', async () => {
    const page = await open('staff');
    const salary = (title) => row(page, title).getByLabel('Salary');
    const saveAll = button(page, 'Save all');
    expect(await saveAll.isDisabled()).toBe(true);

    await salary('Lead developer').fill('90000');
    await row(page, 'Support agent').getByLabel('Department').selectOption('Sales');
    await salary('Accountant').fill('-5');
    expect(await text(row(page, 'Accountant').getByRole('alert'))).toBe('Must be above zero');
    expect(await salary('Lead developer').inputValue()).toBe('€90,000.00');
    expect(await saveAll.isDisabled()).toBe(true);
    await expectAccessible(page);

    await button(row(page, 'Accountant'), 'Undo').click();
    expect(await salary('Accountant').inputValue()).toBe('€56,500.00');
    expect(await page.getByText('2 unsaved').count()).toBe(1);
    expect(await payroll(page)).toBe('€242,750');

    await salary('Accountant').fill('lots');
    expect(await page.getByText('3 unsaved').count()).toBe(1);
    expect(await saveAll.isDisabled()).toBe(true);
    await salary('Accountant').fill('56500');

    await saveAll.click();
    await page.getByText('All saved').waitFor();
    expect(await payroll(page)).toBe('€250,750');
  });

  it('adds a row at Enter, and validates its details', async () => {
    const page = await open('staff');
    await page.getByLabel('Clerk').check();
    await page.getByLabel('New position').press('Enter');
    await page.getByLabel('New position').fill('<b>Intern</b>');
    await page.keyboard.press('Enter');
    await soon(async () => (await titles(page)).slice(3)).toEqual([
      'Support agent',
      '<b>Intern</b>',
    ]);

    await row(page, 'Intern').locator('th').dblclick();
    const form = page.getByRole('dialog');
    const errors = async () => (await texts(form.locator('.error'))).filter(Boolean);
    await form.getByLabel('Position').press('Enter');
    await soon(errors).toHaveLength(2);
    await soon(() => page.evaluate(() => document.activeElement.id)).toBe('email');

    await form.getByLabel('E-mail').fill('Taken@Example.com');
    await form.getByLabel('Started').fill('2020-06-15');
    await form.getByLabel('Bonus').fill('900');
    await page.keyboard.press('Tab');
    await soon(errors).toEqual(['That address is taken', 'Only a manager may give over €500']);
    await expectAccessible(page);

    await form.getByLabel('Bonus').fill('500');
    await form.getByLabel('E-mail').fill('intern@example.com');
    await page.keyboard.press('Enter');
    await form.waitFor({ state: 'hidden' });
    expect(await text(row(page, 'Intern').locator('small'))).toBe('intern@example.com');

    await button(row(page, 'Intern'), 'Details').press('Enter');
    await form.getByLabel('Position').fill('Dropped');
    for (let presses = 0; presses < 5; presses++) {
      await page.keyboard.press('Escape');
      await page.getByRole('alertdialog').waitFor({ state: presses % 2 ? 'hidden' : 'visible' });
    }
    await button(page, 'Keep editing').click();
    await form.evaluate((dialog) => dialog.close()); // as a phone's Back gesture does
    await button(page, 'Keep editing').click();
    expect(await form.getByLabel('Position').inputValue()).toBe('Dropped');
    await page.keyboard.press('Escape');
    await button(page, 'Discard').click();
    await form.waitFor({ state: 'hidden' });
    expect((await titles(page)).at(-1)).toBe('<b>Intern</b>');
    expect(await page.evaluate(() => document.activeElement.title)).toBe('Details');
  });

  it('edits the benefits in a deep draft, which Cancel drops and Save commits', async () => {
    const page = await open('staff');
    const form = page.getByRole('dialog');
    const openDetails = () => button(row(page, 'Accountant'), 'Details').click();
    const benefits = () =>
      form.locator('.benefit input').evaluateAll((inputs) => inputs.map(({ value }) => value));
    const total = () => text(form.locator('#benefits-cost'));

    await openDetails();
    await form.getByLabel('Cost', { exact: true }).first().fill('1');
    await button(form, 'Remove').last().click();
    expect(await total()).toBe('€1');
    expect(await hasFocus(form.locator('.benefit'))).toBe(true);
    await button(form, 'Cancel').click();
    await button(page, 'Discard').click();
    await openDetails();
    expect(await benefits()).toEqual(['Pension', '€2,825.00', 'Rail card', '€588.00']);

    await button(form, 'Remove').first().click();
    await button(form, 'Add a benefit').click();
    await page.keyboard.type('Bicycle');
    await page.keyboard.press('Enter');
    await soon(() => text(form.locator('.benefit').last())).toBe('Required');
    await expectAccessible(page);
    await page.keyboard.type('300');
    await page.keyboard.press('Enter');
    await form.waitFor({ state: 'hidden' });
    await openDetails();
    expect(await benefits()).toEqual(['Rail card', '€588.00', 'Bicycle', '€300.00']);
    expect(await total()).toBe('€888');
  });

  it('refuses what no form could show or mean, and quotes text as it was typed', async () => {
    const page = await open('staff');
    const errors = async () => (await texts(page.locator('.error'))).filter(Boolean);
    const salary = page.getByLabel('Salary').first();
    for (const [typed, message] of [
      ['85,000.999', 'Use at most 2 decimal places'],
      ['lots', '"lots" does not fit'],
    ]) {
      await salary.fill(typed);
      await salary.blur();
      await soon(errors).toEqual([expect.stringContaining(message)]);
    }
    await button(page, 'Undo').first().click();
    await page.getByLabel('New position').fill('x'.repeat(41));
    await page.keyboard.press('Enter');
    await soon(errors).toEqual(['Must have at most 40 characters']);
    await page.getByLabel('New position').fill('');

    await button(page, 'Details').first().click();
    await page.getByLabel('E-mail').fill('ACCOUNTANT@example.com');
    await page.getByLabel('Started').fill('0019-03-01');
    await page.getByLabel('Bonus').fill('1.2345');
    await page.keyboard.press('Enter');
    await soon(errors).toEqual([
      'That address is taken',
      'Must be in 1950 or later',
      expect.stringContaining('Use at most 2 decimal places'),
    ]);
  });

  it("lets a clerk edit someone who has a manager's bonus", async () => {
    const page = await open('staff');
    for (const [user, label, typed] of [
      ['Manager', 'Bonus', '900'],
      ['Clerk', 'Position', 'Chief'],
    ]) {
      await page.getByLabel(user, { exact: true }).check();
      await button(page, 'Details').first().click();
      await page.getByLabel(label, { exact: true }).fill(typed);
      await page.keyboard.press('Enter');
      await page.getByRole('dialog').waitFor({ state: 'hidden' });
    }
    expect((await titles(page))[0]).toBe('Chief');
  });

  it('keeps the policy and the basket, and asks about a policy that is not applied', async () => {
    const page = await open('staff');
    await page.locator('#category').selectOption('Stationery');
    await page.locator('#product').selectOption('Pencil');
    await button(page, 'Add to basket').click();
    await page.getByLabel('Policy text').fill('{ "policies": {} }');
    await page.getByRole('link', { name: 'Live feed' }).click();
    await button(page, 'Keep editing').click();
    await button(page, 'Apply').click();
    await goTo(page, 'feed');
    await page.reload();
    await goTo(page, 'staff');
    expect(await page.getByLabel('New position').isEnabled()).toBe(false);
    expect(await text(page.locator('.basket li'))).toBe('1 × Pencil €0.80 each');
    await button(page, 'Empty it').click();
    expect(await text(page.locator('.total b'))).toBe('€0.00');
  });

  it('shows the whole policy text, at any width', async () => {
    const page = await open('staff');
    for (const width of [1360, 1000, 800, 340]) {
      await page.setViewportSize({ width, height: 900 });
      const hidden = await page
        .getByLabel('Policy text')
        .evaluate((box) => [
          box.scrollWidth - box.clientWidth,
          box.scrollHeight - box.clientHeight,
        ]);
      expect(hidden, `${width}px`).toEqual([0, 0]);
    }
  });

  it('asks before it deletes, and drops the unsaved edits of the row', async () => {
    const page = await open('staff');
    const dialog = page.getByRole('alertdialog', { name: 'Delete Accountant?' });
    await row(page, 'Accountant').getByLabel('Salary').fill('1');

    for (const refuse of [() => button(dialog, 'Keep').click(), () => dialog.press('Escape')]) {
      await button(row(page, 'Accountant'), 'Delete').click();
      await refuse();
      await dialog.waitFor({ state: 'hidden' });
      expect(await titles(page)).toContain('Accountant');
    }

    await button(row(page, 'Accountant'), 'Delete').click();
    await expectAccessible(page);
    await button(dialog, 'Delete').click();
    await soon(() => titles(page)).toEqual(['Lead developer', 'Account manager', 'Support agent']);
    expect(await hasFocus(row(page, 'Account manager'))).toBe(true);
    expect(await button(page, 'Save all').isDisabled()).toBe(true);
  });

  it('enables the commands by the user and the policy', async () => {
    const page = await open('staff');
    const policy = page.getByLabel('Policy text');
    const offered = async () => ({
      add: await page.getByLabel('New position').isEnabled(),
      edit: await button(page, 'Details').first().isEnabled(),
      remove: await button(page, 'Delete').first().isEnabled(),
    });
    expect(await offered()).toEqual({ add: true, edit: true, remove: true });
    await page.getByLabel('Guest').check();
    expect(await offered()).toEqual({ add: false, edit: false, remove: false });
    await page.getByLabel('Clerk').check();
    expect(await offered()).toEqual({ add: true, edit: true, remove: false });

    await policy.fill('{ "policies": { "Delete": { "role": "clerk" } } }');
    await button(page, 'Apply').click();
    expect(await offered()).toEqual({ add: false, edit: false, remove: true });

    await policy.fill('{ "policies": { "Add": { "rolle": "clerk" } } }');
    await button(page, 'Apply').click();
    expect(await text(page.locator('#policy-problem'))).toContain('rolle');
    expect(await offered()).toEqual({ add: false, edit: false, remove: true });
  });

  it("ignores a slow old answer, and enables the basket's button by a message", async () => {
    const page = await open('staff');
    const add = button(page, 'Add to basket');
    await page.locator('#category').selectOption('Furniture (slow)');
    await page.locator('#category').selectOption('Stationery');
    await soon(() => texts(page.getByLabel('Answers').locator('li'))).toEqual([
      'Furniture (slow) Too late: ignored',
      'Stationery Shown',
    ]);
    expect(await texts(page.locator('#product option'))).toEqual([
      'Choose…',
      'Notebook',
      'Pencil',
      'Stapler',
    ]);
    expect(await add.isDisabled()).toBe(true);

    await page.locator('#product').selectOption('Notebook');
    await add.dblclick();
    expect(await text(page.locator('.total b'))).toBe('€9.00');

    await page.locator('#category').selectOption('Computers');
    expect(await add.isDisabled()).toBe(true);
  });
}
