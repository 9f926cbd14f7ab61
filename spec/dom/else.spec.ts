import { describe, expect, it } from 'vitest';
import { bind } from 'weakbind/dom';
import { act, errors, markup, task, view } from './view.js';

const otherwise = '<template data-bind="else"><p>no</p></template>';
const pair = (binding: string) =>
  `<template data-bind="${binding}"><p>yes</p></template> <!-- or --> ${otherwise}`;

describe('else', () => {
  it.each([
    ['if: value', false, true],
    ['if: !value', 1, 0],
    ['if: value == 2', 1, 2],
    ['with: value', null, 0],
    ['each: value', [], ['a']],
    ['each: value; key: $index', null, ['a']],
    ['view: value', null, {}],
  ])('shows while "%s" shows nothing', (binding, absent, present) => {
    const { vm, texts } = view(pair(binding), { value: absent });
    expect(texts('p')).toEqual(['no']);
    act(() => (vm.value = present));
    expect(texts('p')).toEqual(['yes']);
    act(() => (vm.value = absent));
    expect(texts('p')).toEqual(['no']);
  });

  it('is gone before its bindings could see the state that ends it', () => {
    const greeted = [];
    const { vm } = view(
      `<template data-bind="if: !user"></template>
      <template data-bind="else"><p data-bind="text: greet(user)"></p></template>`,
      { user: 'Ada', greet: (user) => greeted.push(user) },
    );
    for (const user of [null, 'Bo', null]) act(() => (vm.user = user));
    expect(greeted).toEqual(['Ada', 'Bo']);
  });

  it('stays in the scope around it, and follows the template of its own row', () => {
    const { vm, texts } = view(
      `<template data-bind="each: people">
        <template data-bind="with: pet"><p data-bind="text: name"></p></template>
        <template data-bind="else"><p data-bind="text: name"></p></template>
      </template>`,
      {
        people: [
          { name: 'Ann', pet: { name: 'Rex' } },
          { name: 'Bo', pet: null },
        ],
      },
    );
    expect(texts('p')).toEqual(['Rex', 'Bo']);
    act(() => {
      vm.people[0].pet = null;
      vm.people.reverse();
    });
    expect(texts('p')).toEqual(['Bo', 'Ann']);
  });

  it('does not read the list again, which may be an iterator', () => {
    const { texts } = view(pair('each: names'), { names: new Set(['a']).values() });
    expect(texts('p')).toEqual(['yes']);
  });

  it('shows nothing when the binding before it is a mistake', () => {
    const { texts } = view(pair('if: isAdmni'), { isAdmin: true });
    expect(texts('p')).toEqual([]);
    expect(errors()).toEqual([expect.stringContaining('has no "isAdmni"')]);
  });

  it('catches up when it comes back to the document', async () => {
    const { vm, root, texts } = view(pair('if: on'), { on: false });
    root.remove();
    act(() => (vm.on = true));
    document.body.append(root);
    await task();
    expect(texts('p')).toEqual(['yes']);
    act(() => (vm.on = false));
    expect(texts('p')).toEqual(['no']);
  });

  it('replaces its row in a copy of the page', () => {
    const copy = markup(view(pair('if: on'), { on: false }).root.innerHTML);
    bind(copy, { on: true });
    expect(copy.textContent.trim()).toBe('yes');
  });

  it.each([
    [otherwise, 'else goes just after a <template>'],
    [`<template data-bind="if: a"></template><hr>${otherwise}`, 'else goes just after'],
    [pair('if: a') + otherwise, 'else goes just after'],
    ['<template data-bind="if: a"></template><p data-bind="else"></p>', 'goes on a <template>'],
    ['<template data-bind="if: a"></template><template data-bind="else: a">', 'takes no value'],
  ])('refuses %s', (html, message) => {
    view(html, { a: true });
    expect(errors()).toEqual([expect.stringContaining(message)]);
  });

  it("gives way to a user's own binding of that name", () => {
    const own = (element, { watch }) => watch((value) => (element.title = value));
    const { $ } = view('<p data-bind="else: a"></p>', { a: 'mine' }, { bindings: { else: own } });
    expect($('p').title).toBe('mine');
  });
});
