import { describe, expect, it } from 'vitest';
import { collectGarbageIn, fewestFreed } from './support/collection.js';
import { box, longListGlobals } from './support/long-list.js';
import { browserNames, useBrowser } from './support/test-page.js';

describe.each(browserNames)('a virtual list in %s', (name) => {
  const browser = useBrowser(name);
  const open = (html) => browser.open(html, { startScript: longListGlobals });

  describe('with reveal', () => {
    const pairs = 'virtual: rows; key: id; reveal: current';

    it('scrolls only if it must, and shows the row at the nearer edge, clear of the scroll padding', async () => {
      const more = "; style.scrollPadding: '50px 0 10%'; style.scrollBehavior: 'smooth'";
      const page = await open(box(pairs, { more }));
      const seen = await page.evaluate(async () => {
        await start({ rows: make(5000), current: null });
        const reveal = async (index) => {
          act(() => (vm.current = vm.rows[index]));
          const edges = () => {
            const row = $(`[data-id="${index}"]`);
            const top = topIn($('#box'), row);
            return [Math.round(top), Math.round(top + row.offsetHeight)];
          };
          const painted = await asPainted(edges);
          await settle();
          return { painted, settled: edges(), offset: $('#box').scrollTop };
        };
        return [await reveal(4000), await reveal(3999), await reveal(1000), await reveal(4999)];
      });
      const [down, inView, up, last] = seen;
      // The row was scrolled to before it was measured, and may be shorter than was thought.
      expect(down.settled[1]).toSatisfy((bottom) => bottom <= 270 && bottom > 230);
      expect([inView.offset, up.settled[0], last.settled[1]]).toEqual([down.offset, 50, 300]);
      for (const { painted, settled } of seen) expect(painted).toEqual(settled);
    });

    it('waits for the item to be in the list, and then leaves the scrolling to people', async () => {
      const page = await open(box(pairs));
      const seen = await page.evaluate(async () => {
        const rows = make(1000);
        await start({ rows: [], current: { id: 700 } });
        const isShown = async (change) => {
          act(change);
          await settle();
          return place().some(([id]) => id === 700);
        };
        const loaded = await isShown(() => (vm.rows = rows));
        await go(100);
        const added = await isShown(() => vm.rows.unshift(...make(5)));
        const reloaded = await isShown(() => ((vm.rows = rows), (vm.current = vm.rows[700])));
        await isShown(() => (vm.current = null));
        return [loaded, added, reloaded, await isShown(() => (vm.current = vm.rows[700]))];
      });
      expect(seen).toEqual([true, false, false, true]);
    });

    it('scrolls the window, if nothing nearer scrolls', async () => {
      const page = await open(`<h1>Title</h1>${box(pairs)}`);
      const tops = await page.evaluate(async () => {
        $('#box').removeAttribute('data-bind');
        document.documentElement.style.scrollPaddingTop = '70px';
        await start({ rows: make(3000, () => 22.4 + below(50)), current: { id: 2000 } });
        const topAfter = async (change) => {
          act(change);
          await settle();
          return $('[data-id="500"]').getBoundingClientRect().top;
        };
        return [
          await topAfter(() => (vm.current = vm.rows[500])),
          await topAfter(() => vm.rows.unshift(...make(30))),
        ];
      });
      for (const top of tops) expect(Math.abs(top - 70)).toBeLessThan(1.5);
    });

    it('has the row in the first frame of a list that was hidden', async () => {
      const page = await open(`<section hidden>${box(pairs)}</section>`);
      const seen = await page.evaluate(async () => {
        await start({ rows: make(1000), current: { id: 700 } });
        $('section').hidden = false;
        const ids = () => place().map(([id]) => id);
        return [await asPainted(ids), (await settle(), ids())];
      });
      for (const ids of seen) expect(ids).toContain(700);
    });
  });

  describe('with end', () => {
    const chat = box('virtual.end: rows; key: id', {
      before: '<template data-bind="if: isLoading"><p>Loading…</p></template>',
    });

    it('starts at the end, and follows it while it is there', async () => {
      const page = await open(`<section hidden>${chat}</section>`);
      const seen = await page.evaluate(async () => {
        await start({ rows: make(500), isLoading: false });
        const isAtEnd = () => fromEnd() < 1 && place().at(-1)?.[0] === vm.rows.at(-1).id;
        const seen = [];
        for (const change of [
          () => ($('section').hidden = false),
          () => vm.rows.push(...make(1)),
          () => vm.rows.push(...make(40)),
          () => (vm.rows.at(-1).height = '250px'),
          () => (vm.rows.push(...make(3)), vm.rows.splice(0, 3)),
          () => ($('#box').style.height = '200px'),
          () => vm.rows.unshift(...make(30)),
          () => vm.rows.pop(),
        ]) {
          act(change);
          seen.push(await asPainted(isAtEnd), (await settle(), isAtEnd()));
        }
        await go($('#box').scrollTop - 30);
        act(() => vm.rows.push(...make(1)));
        const away = (await settle(), isAtEnd());
        await go(1e9);
        act(() => vm.rows.push(...make(1)));
        seen.push((await settle(), isAtEnd()));
        await go(500);
        act(() => (vm.rows = make(300)));
        seen.push((await settle(), isAtEnd()));
        return { seen, away };
      });
      expect(seen).toEqual({ seen: seen.seen.map(() => true), away: false });
    });

    it('never jumps while older lines load at the very top, and new ones come at the end', async () => {
      const page = await open(chat);
      const moves = await page.evaluate(async () => {
        await start({ rows: make(30), isLoading: false });
        const moves = [];
        /** Notes how much farther than `expected` the first row in view has moved, in each of three frames. */
        const watch = async (change, expected = 0) => {
          const [row] = inView();
          const top = topIn($('#box'), row);
          act(change);
          for (let count = 0; count < 3; count++)
            moves.push(await asPainted(() => topIn($('#box'), row) - top - expected));
        };
        for (let page = 0; page < 3; page++) {
          while ($('#box').scrollTop > 0) {
            const step = Math.min(170, $('#box').scrollTop);
            await watch(() => ($('#box').scrollTop -= step), step);
            await watch(() => vm.rows.push(...make(1)));
          }
          if (page) await watch(() => (vm.isLoading = true));
          await watch(() => (vm.rows.unshift(...make(25)), (vm.isLoading = false)));
        }
        return moves.map(Math.abs);
      });
      expect(moves.length).toBeGreaterThan(60);
      expect(Math.max(...moves)).toBeLessThan(1);
    });

    // Under WebKit a scroll by script would swallow the wheel's, so corrections wait for it to rest.
    it.each([0, 400])('never jumps when lines load at %i while the wheel turns', async (offset) => {
      const page = await open(chat);
      const seen = await page.evaluate(async (offset) => {
        await start({ rows: make(30), isLoading: false });
        await go(offset);
        const places = [place()];
        const turn = () => $('#box').dispatchEvent(new WheelEvent('wheel'));
        turn();
        act(() => vm.rows.unshift(...make(80)));
        for (let count = 0; count < 5; count++) places.push((turn(), await asPainted(place)));
        const rested = new Promise((resolve) => setTimeout(resolve, 200, true));
        while (!(await Promise.race([rested, false]))) places.push(await asPainted(place));
        await settle();
        return { places: [...places, place()], offset: $('#box').scrollTop };
      }, offset);
      expect(seen.places).toEqual(seen.places.map(() => seen.places[0]));
      expect(seen.offset).toBeGreaterThan(2000);
    });

    it('is freed when it is removed, while one that is shown goes on', async () => {
      const page = await open(`<section>${chat}</section>`.repeat(11));
      await page.evaluate(async () => {
        window.vm = mobx.observable({ rows: make(100), isLoading: false });
        const roots = [...document.querySelectorAll('section')];
        for (const root of roots) mount(root, vm, { bindings: { virtual }, dispose: false });
        window.refs = roots.map((root) => new WeakRef(root));
        await settle();
        for (const root of roots.slice(1)) root.remove();
        await settle();
      });
      await collectGarbageIn(page);
      const [freed, last] = await page.evaluate(() => {
        act(() => vm.rows.push(...make(1)));
        return [refs.filter((ref) => !ref.deref()).length, place().at(-1)[0]];
      });
      expect(freed).toBeGreaterThanOrEqual(fewestFreed(name, 10));
      expect(last).toBe(100);
    });

    it('leaves the page alone while it is too short to scroll, and follows once it does', async () => {
      const page = await open(`${chat}<div data-bind="style.height: '5000px'"></div>`);
      const seen = await page.evaluate(async () => {
        await start({ rows: make(1), isLoading: false });
        for (let count = 0; count < 12; count++) {
          act(() => vm.rows.push(...make(1)));
          await frame();
        }
        return [scrollY, fromEnd(), $('#box').scrollTop > 0, place().at(-1)[0]];
      });
      expect(seen).toEqual([0, 0, true, 12]);
    });
  });

  describe('in a form', () => {
    async function refused(content, other = 'fine') {
      const list = box('virtual: shown; key: id', { content });
      const page = await open(
        `<form data-bind="validate: validation; command: save"><input id="title" data-bind="value: title">${list}<button>Save</button></form>`,
      );
      await page.evaluate(async (title) => {
        const { each, required, rules, Validation } = validating;
        const rows = make(400).map((row) => ({ ...row, name: row.id % 150 === 70 ? '' : 'a' }));
        const vm = mobx.observable({
          title,
          rows,
          get shown() {
            return this.rows.toReversed();
          },
        });
        const checks = rules({ title: [required()], rows: [each(rules({ name: [required()] }))] });
        const validation = new Validation(vm, checks);
        const save = new RelayCommand(vm, () => (window.saved = true));
        act(() => Object.assign(vm, { validation, save }));
        mount($('main'), (window.vm = vm), { bindings: { virtual } });
        await go(5000);
        window.state = async () => {
          await settle();
          const focused = document.activeElement;
          const ids = place().map(([id]) => id);
          return [focused.closest('.row')?.dataset.id ?? focused.id, ids, window.saved];
        };
      }, other);
      return async () => (await page.click('button'), [page, await page.evaluate(() => state())]);
    }

    it('reveals the first invalid row in its own order at each submit, and focuses its control', async () => {
      const submit = await refused('<input data-bind="value: name">');
      for (const id of [370, 220, 70]) {
        const [page, state] = await submit();
        expect(state.slice(0, 2)).toEqual([`${id}`, expect.arrayContaining([id])]);
        expect(state[2]).toBeFalsy();
        await page.keyboard.type('b');
      }
      expect((await submit())[1][2]).toBe(true);
    });

    it('stays where it is if a control before it is invalid too', async () => {
      const [, [focused, ids]] = await (await refused('<input data-bind="value: name">', ''))();
      expect([focused, ids.includes(370)]).toEqual(['title', false]);
    });

    it('reveals an invalid row that has only a message', async () => {
      const [, [focused, ids]] = await (await refused('<i data-bind="error: name"></i>'))();
      expect([focused, ids.includes(370)]).toEqual(['370', true]);
    });
  });
});
