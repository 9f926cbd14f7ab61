import { describe, expect, it } from 'vitest';
import { browserNames, useBrowser } from '../support/test-page.js';

/** Runs in the page. Mounts an editor whose `save` waits for `finish()` or `fail()`. */
function mountEditor() {
  const { rules, required, mustAsync, Validation } = validating;
  window.saves = [];
  window.check = () => true;
  const vm = mobx.observable({ name: '', tags: [], when: new Date(2025, 5, 15, 14, 30, 45) });
  const validation = new Validation(
    vm,
    rules({
      name: [required('Needed'), mustAsync(async () => check())],
      tags: $('[type=checkbox]') ? [required('Pick one')] : [],
    }),
  );
  const run = () =>
    new Promise((finish, fail) => (saves.push(vm.name), Object.assign(window, { finish, fail })));
  const save = new AsyncCommand(vm, run, { onError() {} });
  window.vm = mobx.extendObservable(vm, { validation, save });
  mount($('main'), vm);
  $('dialog')?.showModal();
}

describe.each(browserNames)('submitting in %s', (name) => {
  const { open } = useBrowser(name);
  async function editor(html) {
    const page = await open(html);
    await page.evaluate(mountEditor);
    return page;
  }
  const nameField = '<input id="name" data-bind="value: name"><p data-bind="error: name"></p>';
  const dialog = (method, buttons) =>
    editor(
      `<dialog><form method="${method}" data-bind="validate: validation; command: save">${nameField}${buttons}</form></dialog>`,
    );
  const state = (page) => page.evaluate(() => [$('dialog').open, $('dialog').returnValue, saves]);

  it.each([
    ['post', 'formmethod="dialog" formnovalidate'],
    ['dialog', 'formnovalidate'],
  ])("a dialog's Cancel closes it and runs nothing, with method %s", async (method, attributes) => {
    const page = await dialog(
      method,
      `<button>Save</button><button id="cancel" value="no" ${attributes}>Cancel</button>`,
    );
    await page.click('#cancel');
    expect(await state(page)).toEqual([false, 'no', []]);

    await page.evaluate(() => ($('dialog').showModal(), void vm.save.execute()));
    expect(
      await page.evaluate(() => [
        $('button').ariaDisabled,
        $('#cancel').ariaDisabled,
        $('#cancel').disabled,
      ]),
    ).toEqual(['true', null, false]);
  });

  it.each([
    ['the form', ''],
    ['its button', 'data-bind="command: save"'],
  ])(
    'a dialog closes when the command of %s completes, and not before',
    async (_whose, binding) => {
      const page = await dialog('dialog', `<button value="yes" ${binding}>Save</button>`);
      const submit = async (count) => {
        await page.focus('#name');
        await page.keyboard.type('a');
        await page.keyboard.press('Enter');
        await expect.poll(() => page.evaluate(() => saves.length)).toBe(count);
      };
      const end = async (how) => {
        await page.evaluate(how);
        await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
        return (await state(page)).slice(0, 2);
      };
      await submit(1);
      expect(await end(() => fail(new Error('offline')))).toEqual([true, '']);
      await submit(2);
      expect(
        await end(
          () => (vm.validation.setIssues([{ path: ['name'], message: 'Taken' }]), finish()),
        ),
      ).toEqual([true, '']);
      await submit(3);
      expect(await end(() => {})).toEqual([true, '']);
      expect(await end(() => finish())).toEqual([false, 'yes']);
    },
  );

  it('a dialog that shows a child editor saves its draft, and a cancelled one leaves nothing behind', async () => {
    const page = await open(`<button id="edit" data-bind="on.click: edit">Edit</button>
      <dialog data-bind="open.modal: editor"><template data-bind="view: editor">
        <form method="dialog" data-bind="validate: validation; command: save">
          <input data-bind="value: draft.value.name"><p data-bind="error: name"></p>
          <button>Save</button><button id="cancel" formnovalidate>Cancel</button>
        </form></template></dialog>`);
    await page.evaluate(() => {
      const { rules, required, Validation } = validating;
      class Editor {
        draft = new Draft(vm.contact, { deep: true });
        validation = new Validation(this, rules({ name: [required()] }), {
          model: this.draft.value,
        });
        save = new AsyncCommand(this, () => this.draft.save(async () => {}));
      }
      show({ contact: { name: 'Ada' }, editor: null, edit: () => (vm.editor = new Editor()) });
    });
    const seen = () => page.evaluate(() => [vm.contact.name, !!vm.editor, $('dialog').open]);
    await page.click('#edit');
    await page.fill('input', '');
    await page.click('#cancel');
    await expect.poll(seen).toEqual(['Ada', false, false]);
    await page.click('#edit');
    expect(await page.evaluate(() => [$('input').value, $('p').textContent])).toEqual(['Ada', '']);
    await page.fill('input', 'Grace');
    await page.keyboard.press('Enter');
    await expect.poll(seen).toEqual(['Grace', false, false]);
  });

  it('Escape calls off a submit that waits for a check', async () => {
    const page = await dialog('dialog', '<button>Save</button>');
    await page.evaluate(() => {
      const verdict = new Promise((resolve) => (window.pass = resolve));
      window.check = () => verdict;
    });
    await page.keyboard.type('a');
    for (const key of ['Enter', 'Escape']) await page.keyboard.press(key);
    await page.evaluate(async () => {
      pass(true);
      await vm.validation.validate();
      await new Promise((resolve) => setTimeout(resolve, 20));
    });
    expect(await state(page)).toEqual([false, '', []]);
  });

  it('a Date with seconds does not make the browser block the submit', async () => {
    const page = await editor(
      '<form data-bind="command: save"><input type="datetime-local" data-bind="value: when"><input type="time" data-bind="value: when"><button>Save</button></form>',
    );
    await page.click('button');
    expect(await page.evaluate(() => [saves.length, vm.when.getSeconds()])).toEqual([1, 45]);
  });

  it.each([
    ['a rule', 'validate: validation', ''],
    ["the browser's own constraint", 'command: save', 'required'],
  ])('a closed details opens for the field that fails %s', async (_what, binding, attribute) => {
    const page = await editor(
      `<form data-bind="${binding}"><details><summary>More</summary><input id="name" ${attribute} data-bind="value: name"></details><button>Save</button></form>`,
    );
    await page.click('button');
    expect(await page.evaluate(() => [$('details').open, document.activeElement.id])).toEqual([
      true,
      'name',
    ]);
  });

  it('a group of checkboxes is touched when the focus leaves the group', async () => {
    const box = (value) =>
      `<label id="${value}"><input type="checkbox" value="${value}" data-bind="checked: tags"> Choice ${value}</label>`;
    const page = await editor(
      `<form data-bind="validate: validation">${box('a')}${box('b')}<input id="next"><p data-bind="error: tags"></p></form>`,
    );
    const touched = () =>
      page.evaluate(() => [vm.validation.field('tags').touched, $('p').textContent]);
    await page.focus('input');
    await page.keyboard.press('Tab');
    expect(await touched()).toEqual([false, '']);
    await page.click('#a');
    expect(await touched()).toEqual([false, '']);
    await page.focus('input');
    await page.keyboard.press('Space');
    await page.focus('#next');
    expect(await touched()).toEqual([true, 'Pick one']);
  });

  it.each([
    ['at once', false],
    ['after an await', true],
  ])('a button whose command opens a dialog %s gets the focus back', async (_when, waits) => {
    const page = await open(
      '<button id="ask" data-bind="command: ask">Delete</button><dialog><button>Yes</button></dialog>',
    );
    await page.evaluate((waits) => {
      const ask = async () => {
        if (waits) await new Promise((resolve) => setTimeout(resolve));
        $('dialog').showModal();
        await new Promise((resolve) => $('dialog').addEventListener('close', resolve));
        await new Promise((resolve) => (window.finish = resolve));
      };
      show({ ask: new AsyncCommand({}, ask) });
    }, waits);
    await page.focus('#ask');
    await page.keyboard.press('Enter');
    await expect.poll(() => page.evaluate(() => $('dialog').open)).toBe(true);
    await page.keyboard.press('Escape');
    const focus = () =>
      page.evaluate(() => [document.activeElement.id, $('#ask').ariaDisabled, typeof finish]);
    await expect.poll(focus).toEqual(['ask', 'true', 'function']);
    await page.evaluate(() => finish());
    await expect.poll(focus).toEqual(['ask', null, 'function']);
  });

  it('no name of a field does harm', async () => {
    const page =
      await open(`<template data-bind="each: forms"><form id="f" data-bind="validate: $root.validation; command: $root.save; class.busy: $root.busy; attr.title: $root.name; show: $root.forms; style.color: $root.colour; on.reset: $root.note">
      <input class="hostile" type="hidden" data-bind="attr.name: $item"><input class="name" data-bind="value: $root.name"><input data-bind="value: $root.n | number">
      <input type="radio" name="r" value="a" data-bind="checked: $root.pick"><input type="checkbox" value="a" data-bind="checked: $root.tags">
      <p data-bind="error: $root.name"></p><template data-bind="each: $root.rows"><b data-bind="text: $item"></b></template><button>Save</button></form></template>`);
    const names = await page.evaluate(() => {
      const names = [
        'type',
        'form',
        'host',
        'content',
        'disabled',
        'value',
        'checked',
        'data',
        'defaultView',
        'constructor',
        'then',
      ];
      for (const name in document.createElement('form'))
        if (!/^(on|aria|[A-Z])/.test(name)) names.push(name);
      return names;
    });
    expect(names).toEqual(
      expect.arrayContaining(['elements', 'parentNode', 'localName', 'addEventListener']),
    );

    const harmful = await page.evaluate(async (names) => {
      const { rules, required, Validation } = validating;
      const original = $('template');
      const pristine = original.content.firstElementChild;
      const harmful = {};
      const tryName = async (name, inTemplate) => {
        const root = document.createElement('div');
        const template = original.cloneNode(true);
        const form = inTemplate
          ? template.content.firstElementChild
          : document.importNode(pristine, true);
        Object.assign(form.querySelector('.hostile'), { name }).removeAttribute('data-bind');
        root.append(inTemplate ? template : form);
        $('main').append(root);
        let saves = 0;
        const vm = mobx.observable({
          forms: [1],
          name: '',
          n: 1,
          pick: null,
          tags: [],
          rows: [1, 2],
          busy: false,
          colour: 'red',
          note() {},
        });
        const validation = new Validation(vm, rules({ name: [required('Needed')] }));
        mobx.extendObservable(vm, { validation, save: new RelayCommand(vm, () => saves++) });
        const mounted = mount(root, vm);
        try {
          const find = (selector) => root.querySelector(selector);
          find('button').click();
          const refused = [saves, find('p').textContent, document.activeElement === find('.name')];
          find('.name').value = 'Ada';
          for (const box of root.querySelectorAll('[value=a]')) box.click();
          act(() => Object.assign(vm, { rows: [2, 3, 1], busy: true }));
          find('button').click();
          const saved = [
            saves,
            vm.name,
            vm.pick,
            vm.tags.length,
            [...root.querySelectorAll('b')].map((it) => it.textContent).join(''),
          ];
          HTMLFormElement.prototype.reset.call(find('form'));
          await null;
          act(() => (vm.forms = []));
          const seen = JSON.stringify([refused, saved, vm.name, inTemplate && !!find('form')]);
          if (seen !== '[[0,"Needed",true],[1,"Ada","a",1,"231"],"",false]') throw new Error(seen);
        } finally {
          root.remove();
          await null;
          mounted.dispose();
        }
      };
      // A broken binding must not let the form leave the page.
      window.addEventListener('submit', (event) => event.preventDefault());
      // In the script that WebKit's driver starts, microtasks run between the listeners of an event.
      await new Promise((resolve) => setTimeout(resolve));
      for (const name of names) {
        const note = (error) => (harmful[name] ??= `${error} ${error?.stack}`.slice(0, 400));
        const handler = setErrorHandler(note);
        for (const inTemplate of [false, true]) await tryName(name, inTemplate).catch(note);
        handler.dispose();
      }
      return harmful;
    }, names);
    expect(harmful).toEqual({});
  });
});
