import { describe, expect, it } from 'vitest';
import { browserNames, useBrowser } from './support/test-page.js';

describe.each(browserNames)('forms in %s', (name) => {
  const { open } = useBrowser(name);
  const read = (page) => page.evaluate(() => ({ model: vm.value, text: $('input').value }));

  async function shouting(text) {
    const page = await open('<input data-bind="value: value">');
    await page.evaluate((raw) => {
      show({
        raw,
        get value() {
          return this.raw;
        },
        set value(value) {
          this.raw = value.toUpperCase();
        },
      });
    }, text);
    await page.focus('input');
    return page;
  }

  it('keeps the caret when a setter changes what was typed', async () => {
    const page = await shouting('AD');
    for (const key of ['Home', 'ArrowRight', 'b']) await page.keyboard.press(key);
    expect(await page.evaluate(() => [$('input').value, $('input').selectionStart])).toEqual([
      'ABD',
      2,
    ]);
  });

  it('takes cut, paste and undo', async () => {
    const page = await open('<input data-bind="value: value">');
    await page.evaluate(() => show({ value: 'ab' }));
    await page.focus('input');
    const seen = [];
    for (const keys of ['a', 'x', 'v', 'z']) {
      await page.keyboard.press(`ControlOrMeta+${keys}`);
      seen.push((await read(page)).model);
    }
    expect(seen).toEqual(['ab', '', 'ab', '']);
  });

  it('writes nothing to a control during a composition', async () => {
    const page = await shouting('');
    if (name === 'chromium') {
      const protocol = await page.context().newCDPSession(page);
      await protocol.send('Input.imeSetComposition', {
        text: 'ka',
        selectionStart: 2,
        selectionEnd: 2,
      });
      expect(await read(page)).toEqual({ model: 'KA', text: 'ka' });
      await protocol.send('Input.insertText', { text: 'kan' });
    } else {
      // Only Chromium has a remote IME, so the composition's own two events are made by script.
      await page.dispatchEvent('input', 'compositionstart');
      await page.keyboard.type('kan');
      expect(await read(page)).toEqual({ model: 'KAN', text: 'kan' });
      await page.dispatchEvent('input', 'compositionend');
    }
    expect(await read(page)).toEqual({ model: 'KAN', text: 'KAN' });
  });

  it('never rewrites a number while it is typed, and gives null when it is cleared', async () => {
    const page = await open('<input type="number" step="any" data-bind="value: value">');
    await page.evaluate(() => {
      show({ value: null });
      const { get, set } = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value');
      window.writes = [];
      Object.defineProperty($('input'), 'value', {
        get,
        set: (text) => (writes.push(text), set.call($('input'), text)),
      });
    });
    await page.focus('input');
    await page.keyboard.type('-1.05');
    expect(await read(page)).toEqual({ model: -1.05, text: '-1.05' });
    for (let i = 0; i < 5; i++) await page.keyboard.press('Backspace');
    expect(await page.evaluate(() => [vm.value, writes, $('input').validity.valid])).toEqual([
      null,
      [],
      true,
    ]);
  });

  it('leaves the model alone for half a number, and stops the form', async () => {
    const page = await open(
      '<form novalidate data-bind="on.submit.prevent: save"><input type="number" data-bind="value: value"></form>',
    );
    await page.evaluate(() => show({ value: 5, saves: 0, save: () => vm.saves++ }));
    await page.focus('input');
    for (const key of ['End', 'e', 'Enter']) await page.keyboard.press(key);
    expect(await page.evaluate(() => [vm.value, vm.saves, $('input').ariaInvalid])).toEqual([
      5,
      0,
      'true',
    ]);
    for (const key of ['2', 'Enter']) await page.keyboard.press(key);
    expect(await page.evaluate(() => [vm.value, vm.saves, $('input').ariaInvalid])).toEqual([
      500,
      1,
      null,
    ]);
  });

  it('reads local numbers, and refuses what is ambiguous', async () => {
    const page = await open(
      '<input lang="de-DE" data-bind="value: de | number"><input id="en" data-bind="value: en | number">',
    );
    await page.evaluate(() => show({ de: null, en: null }));
    await page.focus('input');
    await page.keyboard.type('2.500,75');
    await page.keyboard.press('Tab');
    await page.keyboard.insertText('0,5');
    expect(
      await page.evaluate(() => [vm.de, vm.en, $('#en').value, $('#en').validity.customError]),
    ).toEqual([2500.75, null, '0,5', true]);
  });

  it.each(['America/New_York', 'Pacific/Auckland'])(
    'gives the day that was typed in %s',
    async (timezoneId) => {
      const page = await open(
        '<input type="date" data-bind="value: value"><input id="back" type="date" data-bind="value: value">',
        { timezoneId, locale: 'en-US' },
      );
      await page.evaluate(() => show({ value: null }));
      await page.focus('input');
      // WebKit goes on to the next part of a date only at a separator.
      await page.keyboard.type(name === 'webkit' ? '06/15/2025' : '06152025');
      expect(
        await page.evaluate(() => [
          vm.value.toLocaleString('sv'),
          vm.value.getTimezoneOffset(),
          $('#back').value,
        ]),
      ).toEqual([
        '2025-06-15 00:00:00',
        timezoneId.startsWith('America') ? 240 : -720,
        '2025-06-15',
      ]);
    },
  );

  it('goes by keyboard through radios, checkboxes, selects and ranges, then resets', async () => {
    const page = await open(`<form>
      <input type="radio" name="r" value="true" data-bind="checked: sure"><input type="radio" name="r" value="false" data-bind="checked: sure">
      <input type="checkbox" value="a" data-bind="checked: tags">
      <select data-bind="value: size"><template data-bind="each: sizes"><option data-bind="item: $item; text: $item"></option></template></select>
      <input type="range" max="10" value="2" data-bind="value: level">
      <button type="reset">Reset</button></form>`);
    await page.evaluate(() => show({ sure: true, tags: [], size: 2, sizes: [1, 2, 3], level: 5 }));
    const model = () => page.evaluate(() => [vm.sure, [...vm.tags], vm.size, vm.level]);
    await page.focus('input');
    for (const key of ['ArrowDown', 'Tab', 'Space', 'Tab', 'ArrowDown', 'Tab', 'ArrowRight'])
      await page.keyboard.press(key);
    expect(await model()).toEqual([false, ['a'], 3, 6]);
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
    await expect.poll(model).toEqual([null, [], 1, 2]);
  });

  it('gives the file that was chosen, and clears the choice for null', async () => {
    const page = await open('<input type="file" data-bind="value: value">');
    await page.evaluate(() => show({ value: null }));
    await page.setInputFiles('input', {
      name: 'a.txt',
      mimeType: 'text/plain',
      buffer: Buffer.from('a'),
    });
    expect(await page.evaluate(() => vm.value.name)).toBe('a.txt');
    expect(await page.evaluate(() => (act(() => (vm.value = null)), $('input').files.length))).toBe(
      0,
    );
  });

  it('takes a new choice of files that starts with the same one', async () => {
    const page = await open('<input type="file" multiple data-bind="value: value">');
    await page.evaluate(() => show({ value: [] }));
    for (const names of ['ab', 'acd']) {
      await page.setInputFiles(
        'input',
        [...names].map((name) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(name) })),
      );
      expect(await page.evaluate(() => vm.value.map((file) => file.name).join(''))).toBe(names);
    }
  });

  it('submits null for a date that was cleared part by part', async () => {
    const page = await open(
      '<form data-bind="on.submit.prevent: save"><input type="date" data-bind="value: value"><button>Save</button></form>',
      { locale: 'en-US' },
    );
    await page.evaluate(() =>
      show({ value: '2025-06-15', saved: [], save: () => vm.saved.push(vm.value) }),
    );
    await page.focus('input');
    for (const key of ['Backspace', 'Tab', 'Backspace', 'Tab', 'Backspace'])
      await page.keyboard.press(key);
    await page.click('button');
    expect(await page.evaluate(() => [...vm.saved])).toEqual([null]);
  });

  it("binds a form in a template whose controls hide the form's own members", async () => {
    const page = await open(
      '<template data-bind="if: on"><form><input name="children" data-bind="value: value"><button name="remove"></button></form></template>',
    );
    await page.evaluate(() => show({ on: true, value: '2' }));
    expect(await read(page)).toEqual({ model: '2', text: '2' });
    expect(await page.evaluate(() => (act(() => (vm.on = false)), $('form')))).toBe(null);
  });

  it('runs a slow command once for two presses of Enter, and its button keeps the focus', async () => {
    const page = await open('<button data-bind="command: save">Save</button><input>');
    await page.evaluate(() => {
      window.runs = 0;
      show({
        save: new AsyncCommand(
          {},
          () => new Promise((resolve) => (runs++, (window.finish = resolve))),
        ),
      });
    });
    const state = () =>
      page.evaluate(() => [
        runs,
        document.activeElement.localName,
        $('button').ariaDisabled,
        $('button').disabled,
      ]);
    await page.focus('button');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Enter');
    expect(await state()).toEqual([1, 'button', 'true', false]);
    await page.keyboard.press('Tab');
    expect(await state()).toEqual([1, 'input', null, true]);
    await page.evaluate(() => finish());
    expect(await state()).toEqual([1, 'input', null, false]);
  });
});

describe.each(browserNames.filter((name) => name === 'chromium'))("%s's IME", (name) => {
  const { open } = useBrowser(name);

  it('gives a word to the record that it was begun for, though the path moves on', async () => {
    const page = await open('<input data-bind="value: people[at].name">');
    await page.evaluate(() => show({ people: [{ name: 'Ann' }, { name: 'Bob' }], at: 0 }));
    await page.focus('input');
    await page.keyboard.press('End');
    const protocol = await page.context().newCDPSession(page);
    const compose = (text) =>
      protocol.send('Input.imeSetComposition', {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      });
    await compose('に');
    await page.evaluate(() => act(() => (vm.at = 1)));
    await compose('にほん');
    await protocol.send('Input.insertText', { text: '日本' });
    const state = () =>
      page.evaluate(() => [...vm.people.map(({ name }) => name), $('input').value]);
    expect(await state()).toEqual(['Ann日本', 'Bob', 'Bob']);
    await page.keyboard.press('End');
    await page.keyboard.type('by');
    expect(await state()).toEqual(['Ann日本', 'Bobby', 'Bobby']);
  });
});
