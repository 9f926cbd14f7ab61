// The other specs rely on one page interface. Playwright serves it for two engines, and our own
// WebDriver client for WebKit, so this checks that they agree.
import { describe, expect, it } from 'vitest';
import { browserNames, useBrowser } from './test-page.js';

describe.each(browserNames)('a test page in %s', (name) => {
  const { open, takeProblems } = useBrowser(name);

  it('reports errors and warnings, from the start of the page on', async () => {
    const page = await open('', { startScript: () => console.warn('a warning') });
    await page.evaluate(() => {
      console.error('an error');
      const event = new WeakEvent();
      event.on(window, () => JSON.parse('thrown'));
      event.emit();
    });

    const problems = [];
    await expect
      .poll(async () => {
        await page.evaluate(() => {});
        problems.push(...takeProblems());
        return problems;
      })
      .toEqual(['a warning', 'an error', expect.stringContaining('JSON')]);
  });

  it('passes values both ways, and a failure back', async () => {
    const page = await open('');
    const values = [undefined, null, NaN, -0, 1n, new Date(5), { text: '"</' }];
    expect(await page.evaluate(async (values) => values, values)).toEqual(values);
    await expect(page.evaluate(() => Promise.reject(new Error('no')))).rejects.toThrow('no');
  });

  it('clicks, fills and chooses', async () => {
    const page = await open(`<input id="text" value="old"><input type="checkbox">
      <select><option>a</option><option value="b">Bee</option></select><p>One</p><p>Two</p>`);
    await page.evaluate(() => {
      window.heard = [];
      addEventListener('input', ({ target }) => heard.push(target.type));
    });
    await page.fill('#text', 'new');
    await page.check('[type=checkbox]');
    await page.selectOption('select', 'Bee');
    expect(await page.evaluate(() => [...new Set(heard)])).toEqual([
      'text',
      'checkbox',
      'select-one',
    ]);
    expect([await page.inputValue('#text'), await page.inputValue('select')]).toEqual(['new', 'b']);
    expect(await page.locator('main').locator('p').last().textContent()).toBe('Two');
  });

  it('goes elsewhere and comes back', async () => {
    // Firefox would bring the page back alive, with no `load` for `goBack` to wait for.
    const page = await open('Here', { startScript: "addEventListener('unload', () => {});" });
    await page.goto(`${page.url()}elsewhere`);
    expect(await page.textContent('main')).toBe('Elsewhere');
    await page.goBack();
    expect(await page.textContent('main')).toBe('Here');
  });

  it('has the locale, time zone and size that it was given', async () => {
    const viewport = { width: 800, height: 600 };
    const page = await open('', { locale: 'de-DE', timezoneId: 'Asia/Tokyo', viewport });
    expect(
      await page.evaluate(() => [(1234.5).toLocaleString(), new Date(0).getHours(), innerWidth]),
    ).toEqual(['1.234,5', 9, 800]);
  });
});
