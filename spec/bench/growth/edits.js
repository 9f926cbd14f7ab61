// Each edit is set up at a size, under `root`. `run` is timed, `repeats` times in a row. `undo` checks
// what that did, and then puts the page back.
import { observable, runInAction } from 'mobx';
import { CompositeCommand, Draft, RelayCommand, release } from 'weakbind';
import { mount } from 'weakbind/dom';
import { required, rules, Validation } from 'weakbind/validation';

/** Odd, so that a box ends up ticked. */
const repeats = 25;

const range = (count) => Array.from({ length: count }, (_, at) => at);

function check(holds) {
  if (!holds) throw new Error('The edit did not have its effect.');
}

function show(root, markup, viewModel) {
  root.innerHTML = markup;
  mount(root, viewModel);
  return viewModel;
}

/** `edit` changes the rows, and `revert` changes them back. */
const listEdit = (edit, revert, key = '') => ({
  size: 1000,
  unit: 'rows',
  repeats,
  setUp(root, size) {
    const { rows } = show(
      root,
      `<template data-bind="each: rows${key}"><p data-bind="text: id"></p></template>`,
      observable({ rows: range(size).map((id) => ({ id })) }),
    );
    return {
      run: () => runInAction(() => edit(rows)),
      undo() {
        check(rows.length !== size && root.textContent === rows.map(({ id }) => id).join(''));
        for (let i = 0; i < repeats; i++) runInAction(() => revert(rows));
      },
    };
  },
});
let lastId = 0;
const newRow = () => ({ id: --lastId });
const push = (rows) => rows.push(newRow());
const pop = (rows) => rows.pop();

/** Five boxes are picked. `form` puts the list behind a draft or a getter, as `value.picked`. */
const checkboxClick = (form) => ({
  size: 100,
  unit: 'boxes',
  repeats,
  setUp(root, size) {
    const model = observable({ picked: ['1', '2', '3', '4', '5'] });
    const boxes = range(size).map(
      (at) => `<input type="checkbox" value="${at}" data-bind="checked: value.picked">`,
    );
    const viewModel = show(root, boxes.join(''), form(model));
    const box = root.lastChild;
    return {
      run: () => box.click(),
      undo() {
        check(box.checked && viewModel.value.picked.length === 6);
        box.click();
      },
    };
  },
});

export const edits = {
  Push: listEdit(push, pop),
  'Push, with `key`': listEdit(push, pop, '; key: id'),
  Pop: listEdit(pop, push),
  'Splice in the middle': listEdit(
    (rows) => rows.splice(Math.floor(rows.length / 2), 0, newRow()),
    (rows) => rows.splice(Math.floor((rows.length - 1) / 2), 1),
  ),

  'Checkbox click, over a draft': checkboxClick((model) => new Draft(model)),
  'Checkbox click, over a getter': checkboxClick((model) => ({
    value: observable({
      get picked() {
        return [...model.picked];
      },
      set picked(picked) {
        model.picked = picked;
      },
    }),
  })),

  'Keystroke in a `validate` form': {
    size: 50,
    unit: 'fields',
    repeats,
    setUp(root, size) {
      const names = range(size).map((at) => `field${at}`);
      const forEachName = (create) => Object.fromEntries(names.map((name) => [name, create()]));
      const form = observable(forEachName(() => 'a'));
      form.validation = new Validation(form, rules(forEachName(() => [required()])));
      const fields = names.map(
        (name) => `<input data-bind="value: ${name}"><p data-bind="error: ${name}"></p>`,
      );
      show(root, `<form data-bind="validate: validation">${fields.join('')}</form>`, form);
      const input = root.querySelector('input');
      const type = (text) => {
        input.value = text;
        input.dispatchEvent(new InputEvent('input', { bubbles: true }));
      };
      return {
        run: () => type(`${input.value}b`),
        undo() {
          check(form.field0.length === 1 + repeats && form.validation.isValid);
          type('a');
        },
      };
    },
  },

  'Filling a bound composite, one by one': {
    size: 50,
    unit: 'children',
    repeats: 1,
    setUp(root, size) {
      const { all } = show(root, '<button data-bind="command: all"></button>', {
        all: new CompositeCommand(),
      });
      const tabs = range(size).map(() => observable({ isDirty: true }));
      const saves = tabs.map(
        (tab) => new RelayCommand(tab, () => {}, { canExecute: () => tab.isDirty }),
      );
      return {
        run: () => tabs.forEach((tab, at) => all.add(tab, saves[at])),
        undo() {
          check(!root.firstChild.disabled);
          runInAction(() => tabs.forEach(release));
          check(root.firstChild.disabled);
        },
      };
    },
  },
};
