import { it } from 'vitest';
import { button, expectAccessible, soon, texts } from '../support/looking.js';

const names = ['Plain HTML', 'React', 'Vue', 'Lit', 'Svelte', 'Angular'];
const six = (value) => names.map(() => value);

export function frameworks(open) {
  const card = (page, name) => page.getByRole('region', { name, exact: true });
  const inAll = (page, read) => Promise.all(names.map((name) => read(card(page, name))));

  it('shows what is done in any view in all six', async () => {
    const page = await open('frameworks');
    for (const [index, name] of names.entries()) {
      await card(page, name).getByLabel('Name').fill(`From ${name}`);
      await button(card(page, name), 'More').click();
      await soon(() => inAll(page, (it) => it.getByLabel('Name').inputValue())).toEqual(
        six(`From ${name}`),
      );
      await soon(() => texts(page.locator('.cups output'))).toEqual(six(`${index + 2}`));
    }
    await soon(() => inAll(page, (it) => button(it, 'More').isDisabled())).toEqual(six(true));
    await expectAccessible(page);
  });

  it('starts a command in one view, shows its progress in all, and cancels it in the next', async () => {
    const page = await open('frameworks');
    await soon(() => inAll(page, (it) => button(it, 'Order').isDisabled())).toEqual(six(true));
    await page.getByLabel('Name').first().fill('Table 4');
    const isUnderWay = (it) => it.locator('progress').evaluate(({ value }) => value > 0);

    for (const [index, name] of names.entries()) {
      await button(card(page, name), 'Order').click();
      await soon(() => inAll(page, isUnderWay)).toEqual(six(true));
      await button(card(page, names[(index + 1) % names.length]), 'Cancel').click();
      await soon(() => texts(page.locator('form .status'))).toEqual(six('Order cancelled'));
    }
    await page.getByLabel('Name').last().press('Enter');
    await soon(() => texts(page.locator('form .status'))).toEqual(six('Ready for Table 4'));
  });
}
