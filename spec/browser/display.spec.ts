import { describe, expect, it } from 'vitest';
import { browserNames, useBrowser } from './support/test-page.js';

describe.each(browserNames)('bindings in %s', (name) => {
  const { open } = useBrowser(name);
  const until = (page, read) => expect.poll(() => page.evaluate(read), { timeout: 20_000 });

  describe('open', () => {
    it('goes both ways for details, a dialog and a popover', async () => {
      const page = await open(`
        <details data-bind="open: !folded"><summary>More</summary></details>
        <dialog data-bind="open: dialog"><form method="dialog"><button>Close</button></form></dialog>
        <div popover data-bind="open: popover">Tip</div>`);
      const isOpen = () => [$('details').open, $('dialog').open, !!$(':popover-open')];
      await page.evaluate(() => show({ folded: false, dialog: true, popover: true }));
      expect(await page.evaluate(isOpen)).toEqual([true, true, true]);

      await page.keyboard.press('Escape');
      await page.press('button', 'Enter');
      await page.press('summary', 'Enter');
      await until(page, () => ({ ...vm })).toEqual({ folded: true, dialog: false, popover: false });

      await page.evaluate(() => act(() => Object.assign(vm, { folded: false, popover: true })));
      expect(await page.evaluate(isOpen)).toEqual([true, false, true]);
      await page.evaluate(() => act(() => Object.assign(vm, { folded: true, popover: false })));
      expect(await page.evaluate(isOpen)).toEqual([false, false, false]);
    });

    it('opens a modal dialog once its content is there, and clears an object at Escape', async () => {
      const page = await open(`<dialog data-bind="open.modal: picked"><button>First</button>
        <template data-bind="with: picked"><input autofocus data-bind="value: name"></template></dialog>`);
      await page.evaluate(() => show({ picked: null }));
      await page.evaluate(() => act(() => (vm.picked = { name: 'Ada' })));
      expect(await page.evaluate(() => $(':modal :focus').value)).toBe('Ada');
      await page.keyboard.press('Escape');
      await until(page, () => vm.picked).toBe(null);
    });

    it('opens again when a setter refuses, and stays closed when there is no setter', async () => {
      const page = await open(`<dialog id="kept" data-bind="open: kept"></dialog>
        <dialog id="oneWay" data-bind="open: oneWay; on.close: count"></dialog>`);
      await page.evaluate(() => {
        show({
          closings: 0,
          count: () => vm.closings++,
          get kept() {
            return true;
          },
          set kept(_) {},
          get oneWay() {
            return true;
          },
        });
        for (const dialog of document.querySelectorAll('dialog')) dialog.close();
      });
      await until(page, () => [vm.closings, $('#kept').open, $('#oneWay').open]).toEqual([
        1,
        true,
        false,
      ]);
    });

    it('keeps a dialog modal, and a popover open, after a time out of the document', async () => {
      const page = await open(`<dialog open data-bind="open.modal: on"></dialog>
        <p popover="manual" data-bind="open: on"></p>`);
      const state = () => [!!$(':modal'), !!$(':popover-open'), vm.on];
      await page.evaluate(() => show({ on: true }));
      expect(await page.evaluate(state)).toEqual([true, true, true]);
      await page.evaluate(async () => {
        const root = $('main');
        const closed = new Promise((resolve) => ($('dialog').onclose = resolve));
        root.remove();
        await closed;
        document.body.append(root);
      });
      expect(await page.evaluate(state)).toEqual([true, true, true]);
    });

    it('gives the focus back when a modal dialog goes with its branch', async () => {
      const page = await open(`<button id="opener"></button><template data-bind="if: on">
        <dialog data-bind="open.modal: on"><button>OK</button></dialog></template>`);
      await page.focus('#opener');
      await page.evaluate(() => show({ on: true }));
      expect(await page.evaluate(() => document.activeElement.textContent)).toBe('OK');
      await page.evaluate(() => act(() => (vm.on = false)));
      expect(await page.evaluate(() => document.activeElement.id)).toBe('opener');
    });
  });

  it.each(['text', 'prop.textContent'])(
    '%s leaves the caret of an element that writes back',
    async (kind) => {
      const page = await open(
        `<p contenteditable data-bind="${kind}: title; on.input: rename($event.target.textContent)"></p>`,
      );
      await page.evaluate(() => show({ title: '', rename: (title) => (vm.title = title) }));
      await page.focus('p');
      await page.keyboard.type('abc');
      expect(await page.evaluate(() => vm.title)).toBe('abc');
    },
  );

  it("gives a debounced handler its event's targets in a shadow root", async () => {
    const page = await open('<div></div>');
    await page.evaluate(() => {
      const shadow = $('div').attachShadow({ mode: 'open' });
      const input = shadow.appendChild(document.createElement('input'));
      input.dataset.bind =
        'on.input.debounce-20: find($event.target.value, $event.currentTarget.localName)';
      bind(shadow, { find: (...args) => (window.found = args) });
      input.focus();
    });
    await page.keyboard.type('ab');
    await until(page, () => window.found).toEqual(['ab', 'input']);
  });

  it('hides SVG and MathML elements, and gives them their own display back', async () => {
    const page = await open(`<svg id="all" data-bind="show: on"></svg>
      <svg><circle r="5" data-bind="show: on"/></svg><math data-bind="show: on"><mi>x</mi></math>`);
    const isDrawn = () =>
      ['#all', 'circle', 'math'].map((it) => $(it).getBoundingClientRect().width > 0);
    await page.evaluate(() => {
      $('#all').style.display = 'block';
      show({ on: false });
    });
    expect(await page.evaluate(isDrawn)).toEqual([false, false, false]);
    await page.evaluate(() => act(() => (vm.on = true)));
    expect(await page.evaluate(isDrawn)).toEqual([true, true, true]);
    expect(await page.evaluate(() => $('#all').style.display)).toBe('block');
  });

  it('shows on a form whose fields hide its members', async () => {
    const fields = [
      'style',
      'classList',
      'title',
      'setAttribute',
      'toggleAttribute',
      'lastElementChild',
    ];
    const page = await open(`<form data-bind="style.color: color; class: color; class.on: color;
        prop.title: color; attr.id: color; show: !color">
      ${fields.map((field) => `<input name="${field}">`).join('')}<b data-bind="text: color"></b></form>`);
    await page.evaluate(() => show({ color: 'red' }));
    expect(
      await page.evaluate(() => $('#red.red.on[title=red][style*=red][hidden] b').textContent),
    ).toBe('red');
  });

  it('clears a style whose new value is not valid', async () => {
    const page = await open('<p data-bind="style.color: color"></p>');
    await page.evaluate(() => show({ color: 'red' }));
    expect(await page.evaluate(() => $('p').style.color)).toBe('red');
    await page.evaluate(() => act(() => (vm.color = 'reddish')));
    expect(await page.evaluate(() => $('p').style.color)).toBe('');
  });

  it('passes a trusted URL to a sink that needs one, unless it would run a script', async () => {
    const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types app";
    const page = await open('', { policy });
    const sources = await page.evaluate(() => {
      const app = trustedTypes.createPolicy('app', { createScriptURL: (url) => url });
      const sourceOf = ([tag, kind, url]) => {
        const element = document.createElement(tag);
        element.dataset.bind = `${kind}.src: url`;
        bind(element, { url: app.createScriptURL(url) });
        return element.getAttribute('src');
      };
      return [
        ['embed', 'prop', '/a.pdf'],
        ['embed', 'attr', '/a.pdf'],
        ['iframe', 'prop', 'javascript:1'],
      ].map(sourceOf);
    });
    expect(sources).toEqual(['/a.pdf', '/a.pdf', 'about:blank#blocked']);
  });

  it('runs calls, keys, quoted events, views and custom bindings under a strict policy', async () => {
    const page =
      await open(`<template id="view"><b data-bind="text: $root.greet(name); mark: name"></b></template>
      <input data-bind="value: names[key]; on.'a.b': pick('b', $value)">
      <template data-bind="view: child"></template>`);
    await page.evaluate(() => {
      const names = mobx.observable(new Map());
      class Child {
        get name() {
          return names.get('a');
        }
        greet = (name) => `Hi ${name}`;
      }
      defineView(Child, $('#view'));
      window.vm = {
        names,
        key: 'a',
        child: new Child(),
        pick: (key, text) => names.set(key, text),
      };
      const mark = (element, { watch }) => watch((name) => (element.title = name));
      mount($('main'), vm, { bindings: { mark } });
    });
    await page.fill('input', '<i>x');
    await page.evaluate(() => $('input').dispatchEvent(new Event('a.b')));
    expect(
      await page.evaluate(() => [$('b').textContent, $('b').title, vm.names.get('b'), violations]),
    ).toEqual(['Hi <i>x', '<i>x', '<i>x', []]);
  });
});
