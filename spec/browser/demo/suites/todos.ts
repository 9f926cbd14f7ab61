// The tests follow the sections of TodoMVC's specification, app-spec.md in tastejs/todomvc.
import { expect, it } from 'vitest';
import { button, expectAccessible, goTo, hasFocus, soon, text, texts } from '../support/looking.js';
import { fillStorage, freeStorage, reloadAsks, secondTab } from '../support/storage.js';

const titles = (page) => texts(page.locator('.todo-list label'));
const item = (page, index) => page.locator('.todo-list li').nth(index);
const classes = (page) =>
  page.locator('.todo-list li').evaluateAll((items) => items.map((it) => it.className));
const saved = (page) => page.evaluate(() => JSON.parse(localStorage.getItem('todos-weakbind')));
const filter = (page, name) => page.getByRole('link', { name, exact: true });

async function add(page, ...titles) {
  for (const title of titles) {
    await page.getByLabel('New todo').fill(title);
    await page.keyboard.press('Enter');
  }
}

async function edit(page, index, title) {
  await item(page, index).locator('label').dblclick();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(title);
}

export function todos(open) {
  async function openWithThree() {
    const page = await open('todos');
    await add(page, 'Grind', 'Brew', 'Pour');
    return page;
  }

  it('hides the list and the footer while there are no todos', async () => {
    const page = await open('todos');
    const shown = () => page.locator('.main:visible, .footer:visible').count();
    expect(await shown()).toBe(0);
    await add(page, 'Grind');
    expect(await shown()).toBe(2);
    await button(page, 'Delete').click();
    expect(await shown()).toBe(0);
  });

  it('focuses the input at a load, and on coming from another page', async () => {
    const page = await open('todos');
    expect(await hasFocus(page.getByLabel('New todo'))).toBe(true);
    await goTo(page, 'face');
    await goTo(page, 'todos');
    expect(await hasFocus(page.getByLabel('New todo'))).toBe(true);
  });

  it('appends a trimmed todo at Enter, clears the input, and adds no blank one', async () => {
    const page = await open('todos');
    await add(page, 'Grind', '   ', '  <b>Brew</b>  ');
    expect(await page.locator('.todo-list label').allTextContents()).toEqual([
      'Grind',
      '<b>Brew</b>',
    ]);
    expect(await page.getByLabel('New todo').inputValue()).toBe('');
  });

  it('gives every todo the state of "Mark all as complete", which follows them in turn', async () => {
    const page = await openWithThree();
    const all = page.getByLabel('Mark all as complete');
    await page.getByLabel('Brew').check();
    await all.check();
    expect(await classes(page)).toEqual(['completed', 'completed', 'completed']);
    await all.uncheck();
    expect(await classes(page)).toEqual(['', '', '']);

    for (const title of ['Grind', 'Brew', 'Pour']) await page.getByLabel(title).check();
    expect(await all.isChecked()).toBe(true);
    await page.getByLabel('Brew').uncheck();
    expect(await all.isChecked()).toBe(false);

    await all.check();
    await button(page, 'Clear completed').click();
    expect(await all.isChecked()).toBe(false);
  });

  it('completes a todo by its checkbox, and removes it by a button that shows on hover', async () => {
    const page = await openWithThree();
    await page.getByLabel('Brew').check();
    expect(await classes(page)).toEqual(['', 'completed', '']);

    const destroy = item(page, 0).locator('.destroy');
    const opacity = () => destroy.evaluate((element) => getComputedStyle(element).opacity);
    expect(await opacity()).toBe('0');
    await item(page, 0).hover();
    expect(await opacity()).toBe('1');
    await expectAccessible(page);
    await destroy.click();
    expect(await titles(page)).toEqual(['Brew', 'Pour']);
  });

  it('edits at a double click, in a focused input that takes the place of the controls', async () => {
    const page = await openWithThree();
    await item(page, 1).locator('label').dblclick();
    expect(await classes(page)).toEqual(['', 'editing', '']);
    const controls = item(page, 1).locator(':is(input, label, button):visible');
    expect(await controls.count()).toBe(1);
    expect(await controls.inputValue()).toBe('Brew');
    expect(await hasFocus(controls)).toBe(true);
    await expectAccessible(page);
  });

  const endings = {
    Enter: (page) => page.keyboard.press('Enter'),
    blur: (page) => page.getByLabel('New todo').click(),
  };
  for (const [name, end] of Object.entries(endings)) {
    it(`saves a trimmed edit at ${name}, and destroys a todo that is left blank`, async () => {
      const page = await openWithThree();
      await edit(page, 1, '  Steep  ');
      await end(page);
      expect(await item(page, 1).locator('label').textContent()).toBe('Steep');
      expect(await classes(page)).toEqual(['', '', '']);

      await edit(page, 1, '  ');
      await end(page);
      expect(await titles(page)).toEqual(['Grind', 'Pour']);
    });
  }

  it('discards an edit at Escape, and lets the keyboard start another', async () => {
    const page = await openWithThree();
    await edit(page, 1, 'Steep');
    await page.keyboard.press('Escape');
    expect(await titles(page)).toEqual(['Grind', 'Brew', 'Pour']);
    expect(await classes(page)).toEqual(['', '', '']);

    expect(await hasFocus(button(item(page, 1), 'Edit'))).toBe(true);
    await page.keyboard.press('Enter');
    expect(await classes(page)).toEqual(['', 'editing', '']);
    expect(await item(page, 1).locator('.edit').inputValue()).toBe('Brew');
  });

  it('counts the active todos, in the singular for one', async () => {
    const page = await open('todos');
    const count = () => text(page.locator('.todo-count'));
    await add(page, 'Grind');
    expect(await count()).toBe('1 item left');
    await add(page, 'Brew');
    expect(await count()).toBe('2 items left');
    expect(await text(page.locator('.todo-count strong'))).toBe('2');
    await page.getByLabel('Mark all as complete').check();
    expect(await count()).toBe('0 items left');
  });

  it('clears the completed todos by a button that is hidden while there are none', async () => {
    const page = await openWithThree();
    const clear = page.locator('.clear-completed');
    expect(await clear.isVisible()).toBe(false);
    await page.getByLabel('Brew').check();
    await clear.click();
    expect(await titles(page)).toEqual(['Grind', 'Pour']);
    expect(await clear.isVisible()).toBe(false);
    expect(await hasFocus(page.locator('.footer'))).toBe(true);
  });

  it('stores each change, and no edit that is under way', async () => {
    const page = await openWithThree();
    await page.getByLabel('Brew').check();
    await edit(page, 2, 'Serve');
    expect(await saved(page)).toEqual([
      { id: 1, title: 'Grind', completed: false },
      { id: 2, title: 'Brew', completed: true },
      { id: 3, title: 'Pour', completed: false },
    ]);
    await page.keyboard.press('Enter');
    await item(page, 0).locator('label').dblclick();

    await page.reload();
    await soon(() => titles(page)).toEqual(['Grind', 'Brew', 'Serve']);
    expect(await classes(page)).toEqual(['', 'completed', '']);
  });

  it('starts with what it can read of a damaged store', async () => {
    const page = await open('todos');
    for (const [stored, expected] of [
      ['{', []],
      ['[null, 4, {"id": 7, "title": "Grind", "completed": false}]', ['Grind']],
    ]) {
      await page.evaluate((stored) => localStorage.setItem('todos-weakbind', stored), stored);
      await page.reload();
      await soon(() => text(page.getByRole('alert'))).toContain('damaged');
      await add(page, 'Brew');
      expect(await titles(page)).toEqual([...expected, 'Brew']);
      expect(await page.evaluate(() => localStorage['todos-weakbind-damaged'])).toBe(stored);
      expect(await page.getByRole('alert').count()).toBe(0);
    }
  });

  it('keeps what a full storage refuses, and saves it later', async () => {
    const page = await openWithThree();
    await fillStorage(page);
    await add(page, 'Serve');
    await page.getByLabel('Serve').check();
    expect(await text(page.getByRole('alert'))).toContain('storage is full');
    expect(await reloadAsks(page)).toBe(true);
    await expectAccessible(page);

    await freeStorage(page);
    await button(page, 'Try again').click();
    expect(await reloadAsks(page)).toBe(false);
    await soon(() => classes(page)).toEqual(['', '', '', 'completed']);
  });

  it('saves an edit at a reload, and asks before one drops a new todo', async () => {
    const page = await openWithThree();
    await edit(page, 0, 'Roast');
    expect(await reloadAsks(page)).toBe(false);
    await soon(() => titles(page)).toEqual(['Roast', 'Brew', 'Pour']);

    await page.getByLabel('New todo').fill('Half typed');
    expect(await reloadAsks(page)).toBe(true);
    expect(await page.getByLabel('New todo').inputValue()).toBe('Half typed');
  });

  it('shows and keeps the changes of two tabs', async () => {
    const page = await openWithThree();
    const other = await secondTab(page);
    await add(other, 'Serve');
    await soon(() => titles(page)).toContain('Serve');
    await page.getByLabel('Brew').check();
    await soon(() => classes(other)).toEqual(['', 'completed', '', '']);
    expect(await saved(other)).toHaveLength(4);
  });

  it('deletes one todo at a double click', async () => {
    const page = await openWithThree();
    await button(page, 'Delete').first().dblclick();
    expect(await titles(page)).toEqual(['Brew', 'Pour']);
  });

  it('filters by the address, through changes, the Back button and a reload', async () => {
    const page = await openWithThree();
    const state = async () => [await text(page.locator('.filters .selected')), await titles(page)];
    await page.getByLabel('Brew').check();
    await page.getByLabel('New todo').fill('Half typed');
    expect(await state()).toEqual(['All', ['Grind', 'Brew', 'Pour']]);

    await filter(page, 'Active').click();
    await soon(state).toEqual(['Active', ['Grind', 'Pour']]);
    expect(page.url()).toMatch(/#\/todos\/active$/);
    await page.getByLabel('Grind').click();
    expect(await titles(page)).toEqual(['Pour']);

    await filter(page, 'Completed').click();
    await soon(state).toEqual(['Completed', ['Grind', 'Brew']]);
    expect(await page.getByLabel('New todo').inputValue()).toBe('Half typed');
    await page.getByLabel('New todo').fill('');
    await page.goBack();
    await soon(state).toEqual(['Active', ['Pour']]);
    await page.reload();
    await soon(state).toEqual(['Active', ['Pour']]);
    await filter(page, 'All').click();
    await soon(state).toEqual(['All', ['Grind', 'Brew', 'Pour']]);
  });
}
