import { describe, expect, it } from 'vitest';
import { box, longListGlobals } from './support/long-list.js';
import { browserNames, useBrowser } from './support/test-page.js';

const plain = box('virtual: rows; key: id');

describe.each(browserNames)('the place of a virtual list in %s', (name) => {
  const browser = useBrowser(name);
  const open = (html) => browser.open(html, { startScript: longListGlobals });

  it('stays when rows of unequal height come and go above the view', async () => {
    const page = await open(plain);
    const [before, ...after] = await page.evaluate(async () => {
      await start({ rows: make(1000) });
      await go(9000);
      const places = [place()];
      for (const change of [
        () => vm.rows.unshift(...make(3)),
        () => vm.rows.splice(10, 40),
        () => vm.rows.splice(indexInView() - 2, 0, ...make(5)),
        () => vm.rows.splice(indexInView() - 4, 3),
        () => vm.rows.push(vm.rows.splice(5, 1)[0]),
        () => vm.rows.splice(-5, 0, vm.rows.splice(5, 1)[0]),
        () => (vm.rows[indexInView() - 1].height = '200px'),
        () => (vm.rows = vm.rows.map((row) => ({ ...row }))),
      ]) {
        act(change);
        places.push(await asPainted(place));
        await settle();
        places.push(place());
      }
      return places;
    });
    expect(after).toEqual(after.map(() => before));
  });

  it('stays through two changes in a frame, and one that also removes a row in view', async () => {
    const page = await open(plain);
    const seen = await page.evaluate(async () => {
      await start({ rows: make(1000) });
      await go(9000);
      const before = place();
      act(() => vm.rows.unshift(...make(20)));
      act(() => vm.rows.unshift(...make(20)));
      await settle();
      const twice = place();
      const addAndRemove = async (at) => {
        const index = indexInView() + at;
        act(() => (vm.rows.splice(index, 1), vm.rows.unshift(...make(50))));
        await settle();
        return place();
      };
      return { before, twice, second: await addAndRemove(1), first: await addAndRemove(0) };
    });
    expect(seen.twice).toEqual(seen.before);
    expect(seen.second.map(([id]) => id)).not.toContain(seen.before[1][0]);
    expect(seen.second[0]).toEqual(seen.before[0]);
    expect(seen.first).toContainEqual(seen.second[1]);
  });

  it('stays at its index after a sort, or a reload of items that have no key', async () => {
    const page = await open(box('virtual: rows'));
    const [before, ...after] = await page.evaluate(async () => {
      await start({ rows: make(1000) });
      for (let top = 300; top < 3000; top += 300) await go(top);
      const places = [[indexInView(), place()[0][1]]];
      for (const change of [
        (rows) => rows.map((row) => ({ ...row })),
        (rows) => rows.toReversed(),
      ]) {
        act(() => (vm.rows = change(vm.rows)));
        await settle();
        const index = places[0][0];
        places.push([index, Math.round(topIn($('#box'), $(`[data-id="${vm.rows[index].id}"]`)))]);
      }
      return places;
    });
    expect(after).toEqual([before, before]);
  });

  it('shows new rows at the top, and does not follow those that come at the end', async () => {
    const page = await open(plain.replace('</template>', '</template><p>Loading…</p>'));
    const seen = await page.evaluate(async () => {
      await start({ rows: make(200) });
      act(() => vm.rows.unshift(...make(2)));
      await settle();
      const top = place()[0];
      await go(1e9);
      const [before] = place();
      act(() => vm.rows.push(...make(100)));
      await settle();
      return { top, before, after: place()[0] };
    });
    expect(seen).toMatchObject({ top: [200, 0], after: seen.before });
  });

  it.each(['scale(0.3)', 'scale(0)', 'scale(0.8)', 'scale(0.99)'])(
    'measures in layout pixels under %s, and after it',
    async (transform) => {
      const page = await open(`<section>${plain}</section>`);
      const seen = await page.evaluate(async (transform) => {
        $('section').style.transform = transform;
        await start({ rows: make(1000, () => 40) });
        const look = async (top) => {
          await go(top);
          const first = rendered().find((row) => row.offsetTop - $('#box > *').offsetTop === top);
          return [$('#box').scrollHeight, Number(first?.dataset.id)];
        };
        const under = await look(20_000);
        $('section').style.transform = '';
        return [under, await look(30_000), place()[0]];
      }, transform);
      expect(seen).toEqual([
        [40_000, 500],
        [40_000, 750],
        [750, 0],
      ]);
    },
  );

  it('keeps its rows and its place while an ancestor is hidden, also if items come meanwhile', async () => {
    const page = await open(`<section>${plain}</section>`);
    const seen = await page.evaluate(async () => {
      await start({ rows: make(1000) });
      await go(9000);
      const [before, elements] = [place(), inView()];
      const hideFor = async (change) => {
        $('section').hidden = true;
        // Long enough for the end of the last scroll to be noticed.
        await new Promise((resolve) => setTimeout(resolve, 200));
        act(change);
        await settle();
        $('section').hidden = false;
        const painted = await asPainted(place);
        await settle();
        return [painted, place(), elements.every((row) => row.isConnected)];
      };
      return [before, await hideFor(() => {}), await hideFor(() => vm.rows.unshift(...make(30)))];
    });
    const same = [seen[0], seen[0], true];
    expect(seen.slice(1)).toEqual([same, same]);
  });

  it('fills a scroller that grows', async () => {
    const page = await open(plain);
    const last = await page.evaluate(async () => {
      await start({ rows: make(1000, () => 20) });
      $('#box').style.height = '600px';
      await settle();
      return place().at(-1);
    });
    expect(last).toEqual([29, 580]);
  });

  it('goes to the real end at End, and back at Home, though its first rows mislead', async () => {
    const page = await open(plain);
    await page.evaluate(async () => {
      await start({ rows: make(300, (at) => (at < 50 ? 24 : 100)) });
      $('#box').focus();
      /** Resolves once the offset has changed, and then held for twenty frames. */
      window.rest = async (from) => {
        for (let still = 0, last = from; still < 20; last = $('#box').scrollTop) {
          await frame();
          still = $('#box').scrollTop === last && last !== from ? still + 1 : 0;
        }
        return $('#box').scrollTop;
      };
    });
    await page.keyboard.press('End');
    const end = await page.evaluate(() => rest(0));
    expect(await page.evaluate(() => place().at(-1))).toEqual([299, 200]);
    await page.keyboard.press('Home');
    expect(await page.evaluate((from) => rest(from), end)).toBe(0);
    expect(await page.evaluate(() => place()[0])).toEqual([0, 0]);
  });

  it('reaches its last row below the limit of height, and says so, once, above it', async () => {
    const page = await open(plain);
    const seen = await page.evaluate(async () => {
      const errors = [];
      setErrorHandler(({ message }) => errors.push(message));
      await start({ rows: make(500_000, () => 20) }, { rows: false });
      await go(1e9);
      const below = [$('#box').scrollHeight, place().at(-1)[0], ...errors];
      unbind($('main'));
      $('#box').scrollTop = 0;
      await start({ rows: make(20_000, () => 1000) }, { rows: false });
      await go(5000);
      return { below, errors };
    });
    expect(seen).toEqual({
      below: [expect.closeTo(10_000_000, -1), 499_999],
      errors: [expect.stringMatching(/20000 rows are taller than the 17 million.*Filter the list/)],
    });
  });

  it.each([
    ['blocks', 1],
    ['margins', 2],
    ['table', 3],
  ])('is that of a plain each through random edits, with %s', async (layout, seed) => {
    const page = await open(
      box('virtual: rows; key: id', { layout }) +
        box('each: rows; key: id', { id: 'plain', layout }),
    );
    const steps = await page.evaluate(async (seed) => {
      setSeed(seed * 7919);
      await start({ rows: make(600) });
      const [windowed, plain] = [$('#box'), $('#plain')];
      const rowOf = (box, id) => box.querySelector(`[data-id="${id}"]`);
      // Anywhere, or else near the view. Engines differ on a change to the first row in view itself.
      const somewhere = (count) => {
        const first = indexInView(plain);
        const at = below(2) ? below(vm.rows.length - count) : first - 10 + below(20);
        return at <= first + 1 && at + count >= first ? first + 2 : at;
      };
      const edits = {
        insert: () => vm.rows.splice(somewhere(1), 0, ...make(1 + below(12))),
        remove: (count = 1 + below(8)) => vm.rows.splice(somewhere(count), count),
        resize: () => (vm.rows[somewhere(1)].height = `${20 + below(61)}px`),
        move: () => vm.rows.push(...vm.rows.splice(somewhere(1), 1)),
      };
      const anyEdit = () => Object.values(edits)[below(4)]();
      /** Does by hand what an engine with no scroll anchoring leaves undone. */
      const edit = (change) => {
        const [first] = inView(plain);
        const top = topIn(plain, first);
        act(change);
        if (!CSS.supports('overflow-anchor', 'auto')) plain.scrollTop += topIn(plain, first) - top;
      };
      const actions = {
        ...Object.fromEntries(Object.entries(edits).map(([name, it]) => [name, () => edit(it)])),
        twoInOneFrame: () => (edit(anyEdit), edit(anyEdit)),
        scroll(distance = below(500) - 250) {
          for (const box of [windowed, plain]) box.scrollTop += distance;
        },
        // No list knows the heights of rows that it has not shown, so the plain one is led there.
        async jump() {
          await go(windowed.scrollHeight * (0.3 + below(40) / 100));
          const [[id, top]] = place();
          plain.scrollTop += topIn(plain, rowOf(plain, id)) - top;
        },
      };
      const names = [...Object.keys(actions), 'scroll', 'scroll'];
      const steps = [];
      for (let step = 0; step < 80; step++) {
        const action = step ? names[below(names.length)] : 'jump';
        await actions[action]();
        await settle();
        steps.push({ step, action, windowed: place(windowed), plain: place(plain) });
      }
      return steps;
    }, seed);
    for (const step of steps) expect(step).toEqual({ ...step, windowed: step.plain });
    expect(new Set(steps.map(({ plain }) => plain[0][0])).size).toBeGreaterThan(10);
  });
});
