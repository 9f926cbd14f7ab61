import { describe, expect, it } from 'vitest';
import { browserNames, useBrowser } from '../support/test-page.js';

describe.each(browserNames)('controls in %s', (name) => {
  const { open } = useBrowser(name);
  const nextTask = (page) => page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));

  it('a customisable select settles', async () => {
    const page =
      await open(`<select data-bind="value: c"><button><selectedcontent></selectedcontent></button>
      <option>a</option><template data-bind="each: more"><option data-bind="text: $item"></option></template></select>`);
    await page.evaluate(() => show({ c: 'b', more: ['b'] }));
    await nextTask(page);
    await page.selectOption('select', 'a');
    expect(await page.evaluate(() => vm.c)).toBe('a');
    await page.evaluate(() => (act(() => (vm.c = 'late')), $('select').append(new Option('late'))));
    await nextTask(page);
    expect(await page.evaluate(() => [vm.c, $('select').value])).toEqual(['late', 'late']);
  });

  it('rows of radios keep their picks when a click swaps them', async () => {
    const radio = (value) =>
      `<input type="radio" value="${value}" data-bind="attr.name: $index; checked: pick">`;
    const page =
      await open(`<form data-bind="on.submit.prevent: note"><template data-bind="each: rows"><p>${radio('a')}${radio('b')}</p></template>
      <button id="swap" type="button" data-bind="on.click: swap">Swap</button><button id="save">Save</button></form>`);
    await page.evaluate(() =>
      show({
        rows: [{ pick: 'a' }, { pick: 'b' }],
        swap: () => vm.rows.replace([...vm.rows].reverse()),
        note() {},
      }),
    );
    for (const button of ['#swap', '#save']) await page.click(button);
    expect(
      await page.evaluate(() => [
        vm.rows.map((row) => row.pick),
        [...new FormData($('form'))].join(' '),
      ]),
    ).toEqual([['b', 'a'], '0,b 1,a']);
  });

  it.each([
    ['before', 'on.click.prevent: note', ''],
    ['after', '', 'on.click.prevent: note'],
  ])(
    'a click that is cancelled %s a command runs leaves box and model false',
    async (_when, inner, outer) => {
      const page = await open(
        `<form data-bind="${outer}"><p data-bind="command: go"><input type="checkbox" data-bind="checked: on; ${inner}"></p></form>`,
      );
      await page.evaluate(() =>
        show({ on: false, runs: 0, go: new RelayCommand({}, () => vm.runs++), note() {} }),
      );
      await page.click('input');
      await expect
        .poll(() => page.evaluate(() => [vm.runs, vm.on, $('input').checked]))
        .toEqual([1, false, false]);
    },
  );

  it("shows a time with Python's microseconds", async () => {
    const page = await open('<input type="time" data-bind="value: at">');
    await page.evaluate(() => show({ at: '09:30:00.000000' }));
    expect(await page.evaluate(() => [$('input').value, $('input').validity.valid])).toEqual([
      '09:30',
      true,
    ]);
  });

  const survey = `<form><input id="name" value="Default" data-bind="value: name"><textarea data-bind="value: note">Default</textarea>
    <input id="agreed" type="checkbox" data-bind="checked: agreed"><select data-bind="value: plan"><option>free</option><option>paid</option></select></form>`;
  const start = () => show({ name: '', note: '', agreed: false, plan: 'free' });
  const filled = { name: 'Ada', note: '', agreed: true, plan: 'paid' };
  async function fill(page) {
    await page.fill('#name', 'Ada');
    await page.click('#agreed');
    await page.selectOption('select', 'paid');
  }
  const modelAndControls = () => [
    { ...vm },
    {
      name: $('#name').value,
      note: $('textarea').value,
      agreed: $('#agreed').checked,
      plan: $('select').value,
    },
  ];

  it('gives the model what was typed before the script bound the form', async () => {
    const page = await open(survey);
    await fill(page);
    await page.evaluate(start);
    expect(await page.evaluate(modelAndControls)).toEqual([filled, filled]);
  });

  it('gives the model what the browser refills after Back', async () => {
    // A page that listens for `unload` is not kept alive, so Back loads it again.
    const startScript = `addEventListener('unload', () => {}); (${start})();`;
    const page = await open(survey, { startScript });
    await fill(page);
    await page.goto(`${page.url()}elsewhere`);
    await page.goBack();
    await expect
      .poll(() => page.evaluate(modelAndControls), { timeout: 10_000 })
      .toEqual([filled, filled]);
  });

  it('a handler of blur saves before focus ends the edit', async () => {
    const page = await open(
      '<input data-bind="focus: editing; value: text; on.blur: save"><input id="next">',
    );
    await page.evaluate(() =>
      show({ editing: true, text: '', saved: '', save: () => vm.editing && (vm.saved = vm.text) }),
    );
    await page.keyboard.type('abc');
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => [vm.saved, vm.editing, document.activeElement.id])).toEqual([
      'abc',
      false,
      'next',
    ]);
  });

  it.each(['true', 'plaintext-only'])(
    'value is the plain text of an element with contenteditable="%s"',
    async (mode) => {
      const page = await open(
        `<div contenteditable="${mode}" data-bind="value: title"></div><input>`,
      );
      await page.evaluate(() => show({ title: '' }));
      const title = () => page.evaluate(() => vm.title);
      await page.focus('div');
      await page.keyboard.type('a  b ');
      await page.keyboard.press('Enter');
      expect(await title()).toBe('a  b \n');
      await page.keyboard.press('Enter');
      await page.keyboard.type('c');
      await page.focus('input');
      expect([await title(), await page.evaluate(() => $('div').innerText)]).toEqual([
        'a  b \n\nc',
        'a  b \n\nc',
      ]);

      await page.evaluate(() => act(() => (vm.title = '<b>x</b>')));
      expect(await page.evaluate(() => [$('div').textContent, $('b')])).toEqual(['<b>x</b>', null]);
      await page.focus('div');
      for (const key of ['ControlOrMeta+a', 'Backspace']) await page.keyboard.press(key);
      expect(await title()).toBe('');
    },
  );
});
