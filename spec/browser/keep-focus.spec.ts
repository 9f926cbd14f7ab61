import { describe, expect, it } from 'vitest';
import { browserNames, useBrowser } from './support/test-page.js';

describe.each(browserNames)('the focus in %s', (name) => {
  const { open } = useBrowser(name);
  const focused = (page) => page.evaluate(() => document.activeElement.id);

  async function press(markup, selector = 'button') {
    const page = await open(markup);
    await page.evaluate(() =>
      show({
        isOn: true,
        isTyping: false,
        rows: ['a', 'b', 'c'],
        clear(isTyping = false) {
          Object.assign(this, { isOn: false, isTyping });
        },
        remove(row) {
          this.rows.remove(row);
        },
      }),
    );
    await page.press(selector, 'Enter');
    return page;
  }

  it.each([
    ['disabled', '<button data-bind="on.click: clear(); enabled: isOn">Clear</button>'],
    [
      'hidden',
      '<p data-bind="show: isOn"><button data-bind="on.click: clear()">Clear</button></p>',
    ],
    [
      'removed',
      '<template data-bind="if: isOn"><button data-bind="on.click: clear()">Clear</button></template>',
    ],
  ])('goes to the element around a button that is %s, and Tab goes on', async (_, button) => {
    const page = await press(`<input><div id="tools">${button}<input id="next"></div>`);
    expect(await focused(page)).toBe('tools');
    await page.keyboard.press('Tab');
    expect(await focused(page)).toBe('next');
    expect(await page.evaluate(() => $('#tools').hasAttribute('tabindex'))).toBe(false);
  });

  it('goes from a removed row to the next, then to the one before, then to the list', async () => {
    const page = await press(
      `<ul id="list"><template data-bind="each: rows"><li data-bind="attr.id: $item">
        <button data-bind="on.click: $parent.remove($item)">Remove</button>
      </li></template></ul>`,
      '#b button',
    );
    expect(await focused(page)).toBe('c');
    await page.press('#c button', 'Enter');
    expect(await focused(page)).toBe('a');
    await page.press('#a button', 'Enter');
    expect(await focused(page)).toBe('list');
  });

  it('goes to the next row when a keyed list is loaded again without one', async () => {
    const page = await open(`<ul><template data-bind="each: rows; key: id">
      <li data-bind="attr.id: id"><button data-bind="on.click: $parent.load()">Remove</button></li>
    </template></ul>`);
    await page.evaluate(() =>
      show({
        rows: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
        load() {
          this.rows = [{ id: 'a' }, { id: 'c' }];
        },
      }),
    );
    await page.press('#b button', 'Enter');
    expect(await focused(page)).toBe('c');
  });

  it('never goes to a row that is a button, which a second Enter would press', async () => {
    const page = await press(
      `<div id="list"><template data-bind="each: rows">
        <button data-bind="attr.id: $item; on.click: $parent.remove($item)">Remove</button>
      </template></div>`,
      '#a',
    );
    await page.keyboard.press('Enter');
    expect([await focused(page), await page.evaluate(() => [...vm.rows])]).toEqual([
      'list',
      ['b', 'c'],
    ]);
  });

  it('goes where a focus binding wants it', async () => {
    const page = await press(`<div>
      <button data-bind="on.click: clear(true); show: isOn">Clear</button>
      <input id="text" data-bind="focus: isTyping"></div>`);
    expect(await focused(page)).toBe('text');
  });
});
