import { describe, expect, it } from 'vitest';
import { browserNames, bundle, useBrowser } from '../support/test-page.js';

// Lit would warn that this is its build for development.
const startScript = `globalThis.litIssuedWarnings = new Set(['dev-mode']);
${await bundle(new URL('shoelace-controls.ts', import.meta.url))}`;
// Lit writes its templates as HTML, and Shoelace fetches its icons from data URLs.
const policy = "default-src 'self' data: 'unsafe-inline'";

/** Runs in the page. */
async function mountEditor() {
  const { rules, required, mustAsync, Validation } = validating;
  const vm = mobx.observable({
    name: '',
    pay: 1,
    agreed: false,
    stars: 0,
    plan: 'gold',
    ready: false,
    plans: ['free'],
  });
  const validation = new Validation(
    vm,
    rules({ name: [required('Needed'), mustAsync(async () => true)] }),
  );
  window.runs = [];
  const command = (name, canExecute) => new RelayCommand(vm, () => runs.push(name), { canExecute });
  window.vm = mobx.extendObservable(vm, {
    validation,
    save: command('save'),
    send: command('send'),
    publish: command('publish', () => vm.ready),
  });
  mount($('main'), vm);
  await Promise.all([...document.querySelectorAll('main *')].map((it) => it.updateComplete));
}

describe.each(browserNames)("Shoelace's controls in %s", (name) => {
  const { open } = useBrowser(name);
  async function editor(html) {
    const page = await open(html, { policy, startScript });
    await page.evaluate(mountEditor);
    return page;
  }
  const focus = (page, selector) => page.evaluate((selector) => $(selector).focus(), selector);
  async function press(page, selector, key = 'Enter') {
    await focus(page, selector);
    await page.keyboard.press(key);
  }
  const runsOf = (page) => page.evaluate(() => runs);

  it.each([
    [
      'inside their form',
      (controls) =>
        `<form data-bind="validate: validation; command: save">${controls('')}<p data-bind="error: name"></p></form>`,
    ],
    [
      'that name their form',
      (controls) =>
        `<form id="f" data-bind="validate: validation; command: save"><p data-bind="error: name"></p></form>${controls('form="f"')}`,
    ],
  ])('validate and submit as native ones do, %s', async (_where, layout) => {
    const page = await editor(
      layout(
        (
          owner,
        ) => `<sl-input id="name" ${owner} data-bind="value: name"></sl-input><sl-input id="pay" ${owner} data-bind="value: pay | number"></sl-input>
        <sl-button type="submit" ${owner}>Save</sl-button>`,
      ),
    );
    await press(page, '#name', 'Tab');
    expect(await page.evaluate(() => $('p').textContent)).toBe('Needed');

    await page.keyboard.type('x');
    await focus(page, '#name');
    await page.keyboard.type('Ada');
    await press(page, 'sl-button');
    expect(
      await page.evaluate(() => [runs, document.activeElement.id, $('#pay').ariaInvalid]),
    ).toEqual([[], 'pay', 'true']);

    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type('1,500');
    await press(page, 'sl-button');
    await expect
      .poll(() => page.evaluate(() => [runs, vm.name, vm.pay]))
      .toEqual([['save'], 'Ada', 1500]);
  });

  it("run a button's own command in place of the form's, and are disabled by the form's", async () => {
    const page =
      await editor(`<form data-bind="command: publish"><sl-button id="own" type="submit" data-bind="command: send">Send</sl-button></form>
      <form id="f" data-bind="command: publish"></form><sl-button id="plain" type="submit" form="f">Publish</sl-button>`);
    const disabled = () => page.evaluate(() => [$('#own').disabled, $('#plain').disabled]);
    expect(await disabled()).toEqual([false, true]);
    await page.evaluate(() => act(() => (vm.ready = true)));
    expect(await disabled()).toEqual([false, false]);
    await press(page, '#own');
    await press(page, '#plain');
    expect(await runsOf(page)).toEqual(['send', 'publish']);
  });

  it('are read at their own events, and a value with no option is kept until that arrives', async () => {
    const page =
      await editor(`<form data-bind="command: save"><sl-rating data-bind="value.sl-change: stars"></sl-rating>
      <sl-checkbox data-bind="checked: agreed">Agreed</sl-checkbox>
      <sl-select data-bind="value.sl-change: plan"><template data-bind="each: plans"><sl-option data-bind="attr.value: $item; text: $item"></sl-option></template></sl-select><button>Save</button></form>`);
    const model = () => page.evaluate(() => [vm.stars, vm.agreed, vm.plan]);
    await press(page, 'sl-rating', 'ArrowRight');
    expect(await model()).toEqual([1, false, 'gold']);
    await press(page, 'sl-checkbox', 'Space');
    await press(page, 'sl-select', 'Tab');
    await press(page, 'button');
    expect([await model(), await runsOf(page)]).toEqual([[1, true, 'gold'], ['save']]);
    await page.evaluate(() => void act(() => vm.plans.push('gold')));
    await expect.poll(() => page.evaluate(() => $('sl-select').displayLabel)).toBe('gold');
    await page.evaluate(() => $('sl-select').show());
    await page.click('sl-option[value=free]');
    await expect.poll(model).toEqual([1, true, 'free']);
  });
});
