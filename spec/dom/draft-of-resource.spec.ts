import { toJS } from 'mobx';
import { describe, expect, it } from 'vitest';
import { Draft, makeViewModel, Resource } from 'weakbind';
import { mount } from 'weakbind/dom';
import { markup, task } from './view.js';

/** An editor on show, whose first load has come. `reload` changes the server's copy first. */
async function open() {
  const server = {
    id: 1,
    note: 'Ring',
    lines: [
      { id: 1, name: 'Tea' },
      { id: 2, name: 'Jam' },
    ],
  };
  class Editor {
    readonly order = new Resource(this, async () => structuredClone(server));
    readonly draft = new Draft(this.order, { deep: true, key: 'id' });

    constructor() {
      makeViewModel(this);
    }
  }
  const editor = new Editor();
  const root = markup(`<template data-bind="with: draft.value.value">
    <input data-bind="value: note">
    <template data-bind="each: lines"><input data-bind="value: name"></template>
  </template><b data-bind="text: draft.isDirty"></b>`);
  mount(root, editor);
  await task();
  const inputs = () => [...root.querySelectorAll('input')];
  return {
    ...editor,
    inputs,
    shown: () => [...inputs().map((it) => it.value), root.querySelector('b').textContent].join(' '),
    type(at: number, text: string) {
      inputs()[at].value = text;
      inputs()[at].dispatchEvent(new Event('input'));
    },
    reload(change: (order: typeof server) => unknown) {
      change(server);
      return editor.order.reload.execute();
    },
  };
}

describe('a draft of a resource', () => {
  it('keeps what was typed through a reload, and writes to the value only when it is saved', async () => {
    const { order, draft, inputs, shown, type, reload } = await open();
    expect(shown()).toBe('Ring Tea Jam false');
    type(1, 'Coffee');
    const typedIn = inputs()[1];
    await reload((it) => Object.assign(it, { note: 'Knock' }).lines.reverse());
    expect([shown(), order.value.lines[1].name]).toEqual(['Knock Jam Coffee true', 'Tea']);
    expect(inputs()[2]).toBe(typedIn);

    const sent = await draft.save((changes) => changes);
    expect([shown(), order.value.lines[1].name]).toEqual(['Knock Jam Coffee false', 'Coffee']);
    expect(sent).toEqual({ value: toJS(order.value) });
  });

  it('follows the server again in a field, once a reload has brought what was typed', async () => {
    const { shown, type, reload } = await open();
    type(0, 'Knock');
    type(1, 'Coffee');
    await reload((it) => [(it.note = 'Knock'), (it.lines[0].name = 'Coffee')]);
    expect(shown()).toBe('Knock Coffee Jam false');
    await reload((it) => [(it.note = 'Wait'), (it.lines[0].name = 'Milk')]);
    expect(shown()).toBe('Wait Milk Jam false');
  });
});

it('takes an accessor that calls a private method for a field', () => {
  class Account {
    #name = 'Ada';
    get name() {
      return this.#tidy(this.#name);
    }
    set name(name) {
      this.#name = name;
    }
    #tidy(text: string) {
      return text.trim();
    }
  }
  const account = new Account();
  const draft = new Draft(account, { deep: true });
  draft.value.name += ' Lovelace';
  expect([draft.changes, account.name]).toEqual([{ name: 'Ada Lovelace' }, 'Ada']);
});
