import { describe, expect, it } from 'vitest';
import { browserNames, useBrowser } from './support/test-page.js';

const count = 100_000;
const cell = `<div data-bind="style.height: height"><b data-bind="text: $index"></b><input data-bind="value: name"></div>`;
const row = (tag, content = cell, more = '') =>
  `<template data-bind="virtual: rows; key: id"><${tag} class="row" data-bind="attr.data-id: id${more}">${content}</${tag}></template>`;
const box = (content, more = '') =>
  `<p>Before</p><div id="box" data-bind="style.height: '400px'; style.overflow: 'auto'${more}">${content}</div>`;
const table = `<table><thead><tr><th>Name</th></tr></thead><tbody>${row('tr', `<td>${cell}</td>`)}</tbody><tfoot><tr><td>End</td></tr></tfoot></table>`;

const layouts = {
  'a list with margins': box(`<ul>${row('li', cell, "; style.margin: '6px 0'")}</ul>`),
  'a table': box(table),
  'a flex column that scrolls itself': box(
    row('div', cell, "; style.flex: 'none'"),
    "; style.display: 'flex'; style.flexDirection: 'column'; style.gap: '8px'",
  ),
  'a table in the window, in a wrapper that scrolls sideways': `<p>Before</p><div data-bind="style.overflowX: 'auto'">${table}</div>`,
};

describe.each(browserNames)('virtual in %s', (name) => {
  const { open, takeProblems } = useBrowser(name);
  const plainData = expect.stringContaining('to plain data');

  async function list(html, length = count) {
    const page = await open(html);
    await page.evaluate(async (length) => {
      const rows = Array.from({ length }, (_, id) => ({
        id,
        name: `n${id}`,
        height: `${24 + ((id * 7) % 5) * 9}px`,
      }));
      const items = mobx.observable.box(rows, { deep: false });
      window.vm = {
        get rows() {
          return items.get();
        },
        set rows(value) {
          act(() => items.set(value));
        },
      };
      const scroller = $('#box') ?? document.scrollingElement;
      const frame = () => new Promise((resolve) => requestAnimationFrame(resolve));
      const edges = () =>
        $('#box')
          ? $('#box').getBoundingClientRect()
          : { top: 0, bottom: document.documentElement.clientHeight };
      Object.assign(window, {
        scroller,
        rendered: () => [...document.querySelectorAll('.row')],
        inView: () =>
          rendered().filter(
            (it) =>
              it.getBoundingClientRect().bottom > edges().top &&
              it.getBoundingClientRect().top < edges().bottom,
          ),
        ids: (rows) => rows.map((it) => Number(it.dataset.id)),
        /** Whether the rows in view reach both edges, give or take the space between two. */
        isFilled: () =>
          inView()[0]?.getBoundingClientRect().top < edges().top + 12 &&
          inView().at(-1).getBoundingClientRect().bottom > edges().bottom - 12,
        async settle() {
          for (let i = 0; i < 4; i++) await frame();
        },
        async go(top) {
          scroller.scrollTop = top;
          await settle();
        },
      });
      mount($('main'), vm, { bindings: { virtual } });
      await settle();
    }, length);
    return page;
  }

  it.each(Object.keys(layouts))('shows 100,000 rows of varying height in %s', async (layout) => {
    const page = await list(layouts[layout]);
    const seen = await page.evaluate(async () => {
      const most = [rendered().length];
      const top = ids(inView())[0];
      await go(scroller.scrollHeight / 2);
      const middle = {
        ids: ids(inView()),
        indexes: inView().map((it) => Number(it.querySelector('b').textContent)),
        isFilled: isFilled(),
      };
      // Upwards, into rows that were never measured: what is in view must move by just the step.
      const drifts = [];
      for (let step = 0; step < 6; step++) {
        const watched = inView()[0];
        const before = watched.getBoundingClientRect().top;
        await go(scroller.scrollTop - 90);
        drifts.push(Math.abs(watched.getBoundingClientRect().top - before - 90));
        most.push(rendered().length);
      }
      await go(1e9);
      await go(1e9);
      return {
        most: Math.max(...most),
        top,
        middle,
        drift: Math.max(...drifts),
        last: ids(inView()).at(-1),
      };
    });
    expect(seen).toMatchObject({
      top: 0,
      last: count - 1,
      middle: { isFilled: true, indexes: seen.middle.ids },
    });
    expect(seen.middle.ids).toEqual(seen.middle.ids.map((_, at) => seen.middle.ids[0] + at));
    expect(Math.abs(seen.middle.ids[0] - count / 2)).toBeLessThan(100);
    expect(seen.most).toBeLessThan(100);
    expect(seen.drift).toBeLessThan(3);
  });

  it('keeps the focused row while it is out of view and when it is sorted away, and Tab goes on from it', async () => {
    const page = await list(layouts['a table']);
    await page.click('[data-id="3"] input');
    await page.keyboard.press('End');
    await page.keyboard.type('x');
    const state = () =>
      page.evaluate(() => [
        document.activeElement.value,
        document.activeElement.closest('tr').querySelector('b').textContent,
        isFilled(),
      ]);
    await page.evaluate(() => go(500_000));
    expect(await state()).toEqual(['n3x', '3', true]);
    await page.evaluate(() => ((vm.rows = vm.rows.toReversed()), settle()));
    expect(await state()).toEqual(['n3x', `${count - 4}`, true]);

    await page.keyboard.press('Tab');
    await page.evaluate(() => settle());
    expect(
      await page.evaluate(() => [document.activeElement.value, ids(inView()).includes(2)]),
    ).toEqual(['n2', true]);
    await page.evaluate(() => (document.activeElement.blur(), go(0)));
    expect(await page.evaluate(() => ids(rendered()).includes(2))).toBe(false);
    expect(takeProblems()).toEqual([plainData]);
  });

  it('keeps each row whose text cannot be read, until it is mended', async () => {
    const page = await list(
      box(`<ul>${row('li', '<input data-bind="value: amount | number">')}</ul>`),
      5000,
    );
    const unreadable = () =>
      page.evaluate(() => [
        isFilled(),
        ...ids(rendered().filter((it) => it.querySelector('[aria-invalid]'))),
      ]);
    await page.fill('[data-id="3"] input', 'lots');
    const id = await page.evaluate(async () => (await go(20_000), ids(inView())[2]));
    await page.fill(`[data-id="${id}"] input`, 'more');
    await page.evaluate(() => (document.activeElement.blur(), go(60_000)));
    expect(await unreadable()).toEqual([true, 3, id]);

    await page.fill('[data-id="3"] input', '7');
    await page.evaluate(() => (document.activeElement.blur(), go(70_000)));
    expect([await unreadable(), await page.evaluate(() => ids(rendered()).includes(3))]).toEqual([
      [true, id],
      false,
    ]);
    expect(takeProblems()).toEqual([plainData]);
  });

  it('tells assistive technology how many rows there are', async () => {
    const page = await list(layouts['a table'] + `<ul>${row('li')}</ul>`, 5000);
    const seen = await page.evaluate(async () => {
      await go(50_000);
      const [first] = inView().filter((it) => it.localName === 'tr');
      const numbers = (element, ...names) =>
        names.map((name) => Number(element.getAttribute(`aria-${name}`)));
      return {
        id: Number(first.dataset.id),
        table: [
          ...numbers($('table'), 'rowcount'),
          ...[$('thead tr'), first, $('tfoot tr')].flatMap((it) => numbers(it, 'rowindex')),
        ],
        list: numbers($('li.row'), 'posinset', 'setsize'),
      };
    });
    expect(seen).toMatchObject({ table: [5002, 1, seen.id + 2, 5002], list: [1, 5000] });
  });

  it('holds the view still when items come above it, and follows a filter to a few rows and back', async () => {
    const page = await list(layouts['a list with margins']);
    const seen = await page.evaluate(async () => {
      const all = vm.rows;
      await go(200_000);
      const before = ids(inView())[1];
      const show = async (rows) => ((vm.rows = rows), await settle(), ids(inView()));
      const added = Array.from({ length: 50 }, (_, at) => ({
        id: -1 - at,
        name: '',
        height: '30px',
      }));
      const stayed = (await show([...added, ...all])).slice(0, 3).includes(before);
      const few = await show(all.slice(7, 10));
      await show([]);
      const empty = $('ul').childElementCount;
      await show(all);
      await go(300_000);
      return { stayed, few, empty, isFilled: isFilled() };
    });
    expect(seen).toEqual({ stayed: true, few: [7, 8, 9], empty: 1, isFilled: true });
  });

  it('measures again when it is shown late, and when rows shrink', async () => {
    const page = await list(`<section hidden>${layouts['a table']}</section>`);
    const filled = await page.evaluate(async () => {
      $('section').hidden = false;
      await settle();
      await go(100_000);
      const shown = isFilled();
      for (const { firstChild } of rendered())
        firstChild.firstChild.style.cssText = 'height: 2px; overflow: hidden';
      await settle();
      return [shown, isFilled()];
    });
    expect(filled).toEqual([true, true]);
  });
});
