import { describe, expect, it } from 'vitest';
import { browserNames, useBrowser } from './support/test-page.js';

describe.each(browserNames)('lists in %s', (name) => {
  const { open } = useBrowser(name);

  describe.each([
    ['as it is', false],
    ['without moveBefore', true],
  ])('%s', (_title, withoutMoveBefore) => {
    async function rows(control) {
      const page =
        await open(`<table><tbody><template data-bind="each: rows"><tr data-bind="attr.id: id"><td>${control}
        <div data-bind="style.height: '20px'; style.overflow: 'auto'"><p data-bind="style.height: '500px'"></p></div>
      </td></tr></template></tbody></table>`);
      await page.evaluate((strip) => {
        if (strip) delete Element.prototype.moveBefore;
        show({ rows: [...'ABC'].map((id) => ({ id, text: 'hello' })) });
        window.order = (ids) =>
          act(() => vm.rows.replace([...ids].map((id) => vm.rows.find((row) => row.id === id))));
        $('#C div').scrollTop = 120;
      }, withoutMoveBefore);
      return page;
    }

    it.each([
      ['an input', '<input class="edit" data-bind="value: text">'],
      ['editable content', '<p class="edit" contenteditable>hello</p>'],
    ])(
      'keeps the focus and caret of %s, and the scroll position, in a row that moves',
      async (_kind, control) => {
        const page = await rows(control);
        await page.focus('#C .edit');
        for (const key of ['Home', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
        for (const [ids, key] of [
          ['CAB', '1'],
          ['ABC', '2'],
        ]) {
          await page.evaluate((ids) => order(ids), ids);
          await page.keyboard.press(key);
          expect(
            await page.evaluate(() => [
              [...$('tbody').rows].map((row) => row.id).join(''),
              $('#C div').scrollTop,
            ]),
          ).toEqual([ids, 120]);
        }
        expect(await page.evaluate(() => $('#C .edit').value ?? $('#C .edit').textContent)).toBe(
          'he12llo',
        );
      },
    );

    it('keeps a scroll position that was set in the same task, through several moves', async () => {
      const page = await rows('some text');
      const tops = await page.evaluate(() => {
        $('#A div').scrollTop = 70;
        for (const ids of ['BCA', 'CBA', 'ACB']) order(ids);
        return [...'ABC'].map((id) => $(`#${id} div`).scrollTop);
      });
      expect(tops).toEqual([70, 0, 120]);
    });

    it('keeps the scroll positions of a list box and a text area', async () => {
      const page = await rows(
        `<select size="2">${'<option>a'.repeat(30)}</select><textarea>${'a\n'.repeat(30)}</textarea>`,
      );
      const [before, after] = await page.evaluate(() => {
        const controls = [$('#C select'), $('#C textarea')];
        for (const control of controls) control.scrollTop = 100;
        const tops = () => controls.map(({ scrollTop }) => scrollTop);
        const before = tops();
        order('CAB');
        return [before, tops()];
      });
      expect(Math.min(...before)).toBeGreaterThan(50);
      expect(after).toEqual(before);
    });

    it('reads no scroll position, which would force a layout, in rows that cannot scroll', async () => {
      const page = await open(
        '<template data-bind="each: rows"><p><b data-bind="text: $item"></b><input></p></template>',
      );
      const result = await page.evaluate((strip) => {
        if (strip) delete Element.prototype.moveBefore;
        show({ rows: [1, 2, 3] });
        const rotate = () => act(() => vm.rows.push(vm.rows.shift()));
        // The first move in a page tries `moveBefore` out.
        rotate();
        let reads = 0;
        for (const name of ['scrollTop', 'scrollLeft']) {
          Object.defineProperty(Element.prototype, name, { get: () => reads++ });
        }
        rotate();
        return { text: $('main').textContent, reads };
      }, withoutMoveBefore);
      expect(result).toEqual({ text: '312', reads: 0 });
    });
  });

  it('removes the row that has the focus, and keeps the scroll position of the list', async () => {
    const page =
      await open(`<div data-bind="style.height: '100px'; style.overflow: 'auto'"><template data-bind="each: rows">
      <p><input data-bind="value: text; on.keydown.delete: $parent.remove($item)"></p></template></div>`);
    await page.evaluate(() => {
      window.fresh = () => Array.from({ length: 50 }, () => ({ text: '' }));
      show({ rows: fresh(), remove: (row) => vm.rows.remove(row) });
    });
    await page.focus('input');
    await page.keyboard.type('a');
    await page.keyboard.press('Delete');
    expect(await page.locator('input').count()).toBe(49);
    await page.evaluate(() => ($('div').scrollTop = 400));
    expect(await page.evaluate(() => (act(() => (vm.rows = fresh())), $('div').scrollTop))).toBe(
      400,
    );
  });

  it("upgrades a row's custom elements by the registry of its shadow root, where that has one", async () => {
    const page = await open('<div></div>');
    const upgraded = await page.evaluate(() => {
      const isScoped = 'customElementRegistry' in ShadowRoot.prototype;
      const registry = isScoped ? new CustomElementRegistry() : customElements;
      class Chip extends HTMLElement {}
      registry.define('x-chip', Chip);
      const root = $('div').attachShadow({ mode: 'open', customElementRegistry: registry });
      const create = (name) => document.createElement(name, { customElementRegistry: registry });
      const list = root.appendChild(create('template'));
      const branch = list.content.appendChild(list.content.ownerDocument.createElement('template'));
      list.dataset.bind = 'each: rows';
      branch.dataset.bind = 'if: true';
      for (const { content } of [list, branch])
        content.append(content.ownerDocument.createElement('x-chip'));
      const state = mobx.observable({ rows: [1] });
      mount(root, state);
      act(() => state.rows.push(2, 3));
      return [...root.querySelectorAll('x-chip')].map((chip) => chip instanceof Chip);
    });
    expect(upgraded).toEqual(Array(6).fill(true));
  });

  it('keeps the scroll position of a long list whose rows are all replaced', async () => {
    const page = await open(
      `<div data-bind="style.height: '100px'; style.overflow: 'auto'"><template data-bind="each: rows"><p data-bind="text: id"></p></template></div>`,
    );
    const top = await page.evaluate(() => {
      const fresh = () => Array.from({ length: 200 }, (_, id) => ({ id }));
      show({ rows: fresh() });
      $('div').scrollTop = 400;
      act(() => (vm.rows = fresh()));
      return $('div').scrollTop;
    });
    expect(top).toBe(400);
  });

  it('sleeps while removed, and is current a microtask after it is put back', async () => {
    const page = await open(
      '<template data-bind="each: rows"><b data-bind="text: $item"></b></template>',
    );
    const texts = await page.evaluate(async () => {
      show({ rows: [1] });
      const main = $('main');
      main.remove();
      act(() => vm.rows.push(2));
      const asleep = main.textContent;
      document.body.append(main);
      await Promise.resolve();
      return [asleep, main.textContent];
    });
    expect(texts).toEqual(['1', '12']);
  });
});
