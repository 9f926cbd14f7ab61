import { beforeAll, describe, expect, it } from 'vitest';
import { browserNames, bundle } from '../support/test-page.js';
import { until, useSite } from './site.js';

const files = {
  '/index.html': `<!doctype html><title>App</title><nav></nav>
    <main><template data-bind="view: router.screen"></template></main><script src="/app.js"></script>`,
};
beforeAll(async () => {
  files['/app.js'] = await bundle(new URL('app.ts', import.meta.url));
});

describe.each(browserNames)('a router in %s', (name) => {
  const { open } = useSite(name, files);
  const reach = (page, state) => until(page, 'state()').toBe(state);
  const scrolledTo = (page, top) => until(page, 'Math.round(scrollY)').toBe(top);
  const atNotes = (page) =>
    until(page, () => Math.abs($('h2')?.getBoundingClientRect().top) < 1).toBe(true);

  async function scroll(page, top) {
    await page.waitForSelector('h2');
    await page.evaluate((top) => scrollTo(0, top), top);
  }

  describe.each([
    ['path', ''],
    ['hash', '/hash#'],
  ])('with a %s history', (_, start) => {
    /** The editor with text in it, between two articles in the history. */
    async function openDirtyEditor() {
      const page = await open(`${start}/article/a`);
      await page.click('#editor');
      await page.click('#b');
      await page.evaluate('history.back()');
      await page.fill('input', 'milk');
      return page;
    }

    it('opens a deep link at its fragment, and keeps its place through a reload', async () => {
      const page = await open(`${start}/article/a%2Fb#caf%C3%A9`);
      await reach(page, '/article/a%2Fb#caf%C3%A9 a/b');
      await atNotes(page);
      await page.keyboard.press('Tab');
      expect(await page.evaluate('document.activeElement.textContent')).toBe('After');
      await scroll(page, 700);
      await page.reload();
      await scrolledTo(page, 700);
    });

    it('starts a screen at the top, and scrolls back at Back and Forward', async () => {
      const page = await open(`${start}/article/a`);
      await scroll(page, 1500);
      await page.click('#b');
      await reach(page, '/article/b b');
      await scrolledTo(page, 0);
      await scroll(page, 900);
      await page.evaluate('history.back()');
      await reach(page, '/article/a a');
      await scrolledTo(page, 1500);
      await page.evaluate('history.forward()');
      await reach(page, '/article/b b');
      await scrolledTo(page, 900);

      await page.click('#notes');
      await atNotes(page);
      await page.evaluate('history.back()');
      await scrolledTo(page, 900);
      await page.evaluate('history.forward()');
      await atNotes(page);
    });

    it('shows the newest screen when a slow route is overtaken', async () => {
      const page = await open(`${start}/article/a`);
      await page.click('#slow');
      await reach(page, '/article/a a');
      await page.click('#b');
      await page.evaluate('endSlow()');
      await page.waitForSelector('h2');
      await reach(page, '/article/b b');
      await page.evaluate('history.back()');
      await reach(page, '/article/a a');
    });

    it('loses neither text nor history to a refused link, go, Back, Forward or reload', async () => {
      const page = await openDirtyEditor();
      for (const [leave, address] of [
        ["$('#a').click()", '/editor'],
        ["void router.go('/article/a')", '/editor'],
        ['history.back()', '/article/a'],
        ['history.forward()', '/article/b'],
      ]) {
        await page.evaluate(leave);
        await reach(page, `${address} editor milk ?`);
        await page.evaluate('answer(false)');
        await reach(page, '/editor editor milk');
      }
      const isGuarded = "!dispatchEvent(new Event('beforeunload', { cancelable: true }))";
      expect(await page.evaluate(isGuarded)).toBe(true);

      await page.evaluate('history.forward()');
      await reach(page, '/article/b editor milk ?');
      await page.evaluate('answer(true)');
      await reach(page, '/article/b b');
      expect(await page.evaluate(isGuarded)).toBe(false);
    });

    it('asks at Back and at a reload about text that has not reached the model', async () => {
      const page = await openDirtyEditor();
      const isGuarded = "!dispatchEvent(new Event('beforeunload', { cancelable: true }))";
      await page.fill('input', '');
      await page.click('textarea');
      await page.keyboard.type('te');
      expect(await page.evaluate(isGuarded)).toBe(true);
      await page.fill('input', '');
      await page.click('textarea');
      await page.keyboard.type('tea');
      await page.evaluate('history.back()');
      await reach(page, '/article/a editor tea ?');
      await page.evaluate('answer(false)');
      await reach(page, '/editor editor tea');
      await page.keyboard.type('s');
      expect(await page.inputValue('textarea')).toBe('teas');
    });

    it('undoes a move over the entries that a fragment or typing has made', async () => {
      const page = await openDirtyEditor();
      const address = '/editor#caf%C3%A9';
      await page.click('#notes');
      await reach(page, `${address} editor milk`);
      await page.click('#notes');
      for (const leave of ['history.go(-2)', start && "void (location.hash = '/article/a')"]) {
        if (!leave) continue;
        await page.evaluate(leave);
        await reach(page, '/article/a editor milk ?');
        await page.evaluate('answer(false)');
        await reach(page, `${address} editor milk`);
      }
      await page.fill('input', '');
    });

    it('drops the question of Back at Forward, and goes on when a save ends', async () => {
      const page = await openDirtyEditor();
      await page.evaluate('history.back()');
      await reach(page, '/article/a editor milk ?');
      await page.evaluate('history.forward()');
      await reach(page, '/editor editor milk');

      await page.evaluate('void (router.screen.save.execute(), history.back())');
      await reach(page, '/article/a editor milk ?');
      await page.evaluate('endSave()');
      await reach(page, '/article/a a');
    });
  });

  it('moves the focus to the start of the page, or to an autofocus control', async () => {
    const page = await open('/article/a');
    await page.press('#b', 'Enter');
    await reach(page, '/article/b b');
    await page.keyboard.press('Tab');
    expect(await page.evaluate('document.activeElement.id')).toBe('a');
    expect(await page.evaluate("$('[tabindex]')")).toBe(null);
    for (const link of ['#editor', '#a', '#editor']) await page.press(link, 'Enter');
    await until(page, 'document.activeElement.localName').toBe('input');
  });

  // WebDriver accepts this prompt by itself, so only Playwright's own protocol can refuse it.
  if (name === 'chromium') {
    it('keeps the text when the user refuses a real reload', async () => {
      const page = await open('/editor');
      await page.click('input');
      await page.keyboard.type('milk');
      const prompt = page.waitForEvent('dialog');
      await page.evaluate(() => void setTimeout(() => location.reload()));
      expect((await prompt).type()).toBe('beforeunload');
      await (await prompt).dismiss();
      await reach(page, '/editor editor milk');
    });
  }
});
