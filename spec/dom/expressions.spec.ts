import { observable } from 'mobx';
import { describe, expect, it } from 'vitest';
import { Draft } from 'weakbind';
import { bind } from 'weakbind/dom';
import { act, errors, markup, task, view } from './view.js';

const element = (tag: string, binding: string) =>
  `<${tag} data-bind="${binding.replaceAll('"', '&quot;')}"></${tag}>`;
const shown = (value: string, state = {}, options?) =>
  view(element('p', `text: ${value}`), state, options).$('p').textContent;

describe('a comparison', () => {
  it.each([
    ['n == 1', 'true'],
    ['n==1', 'true'],
    ["n == '1'", 'false'],
    ['n != 1', 'false'],
    ['2 != n', 'true'],
    ['none == null', 'true'],
    ['none.name == null', 'false'],
    ["list[n] == 'a == b'", 'true'],
  ])('is strict: %s is %s', (value, expected) => {
    expect(shown(value, { n: 1, none: null, list: ['', 'a == b'] })).toBe(expected);
  });

  it('follows both sides', () => {
    const { vm, texts } = view(
      `<template data-bind="each: pages"><a data-bind="text: $item; class.on: $parent.page == $item"></a></template>`,
      { pages: [1, 2], page: 1 },
    );
    expect(texts('.on')).toEqual(['1']);
    act(() => (vm.page = 2));
    expect(texts('.on')).toEqual(['2']);
  });

  it("takes a draft's stand-in for its original", () => {
    const model = observable({ owner: { name: 'Ann' } });
    const draft = new Draft(model, { deep: true });
    const root = markup(element('p', 'text: draft.value.owner == model.owner'));
    bind(root, { draft, model });
    expect(draft.value.owner).not.toBe(model.owner);
    expect(root.textContent).toBe('true');
  });

  it("goes before a converter, and is only text in a converter's argument", () => {
    const converters = { echo: { format: (value, { argument }) => `${value} ${argument}` } };
    expect(shown('n == 1 | echo:x', { n: 1 }, { converters })).toBe('true x');
    expect(shown("n | echo:a == $'{b}'", { n: 1 }, { converters })).toBe("1 a == $'{b}'");
  });
});

describe('text with values', () => {
  it.each([
    ["$'Hello {name}!'", 'Hello <Ann>!'],
    [`$"It's { name }; {count}"`, "It's <Ann>; 2"],
    ["$'{{{count}}} {{name}} }'", '{2} {name} }'],
    ["$'[{none}{none.name}]'", '[]'],
    ["$''", ''],
    [`$'{twice(count)} {!count} {count == 2} {marks["}"]}'`, '4 false true brace'],
    ["twice($'{count}1')", '42'],
    ["$'{count | currency:EUR en-US}, {count | number:1 de-DE}'", '€2.00, 2,0'],
    ["'{name}'", '{name}'],
  ])('shows %s', (value, expected) => {
    const state = { name: '<Ann>', count: 2, none: null, marks: { '}': 'brace' } };
    expect(shown(value, { ...state, twice: (n) => n * 2 })).toBe(expected);
  });

  it("follows its values, and each row's locale", async () => {
    const { vm, all, texts } = view(
      `<template data-bind="each: rows"><p lang="en" data-bind="text: $'{$item}: {$parent.total | number:1}'"></p></template>`,
      { rows: ['a', 'b'], total: 1 },
    );
    act(() => (vm.total = 2));
    all('p')[1].lang = 'de';
    await task();
    expect(texts('p')).toEqual(['a: 2.0', 'b: 2,0']);
  });

  it('reaches a custom binding, and an argument at an event', () => {
    const tip = (element, { watch }) => watch((value) => (element.title = value));
    const heard = [];
    const { $ } = view(
      element('p', "tip: $'{n | number:1 de}'; on.click: hear($'{$event.type} {n}')"),
      { n: 1, hear: (text) => heard.push(text) },
      { bindings: { tip } },
    );
    $('p').click();
    expect([$('p').title, heard]).toEqual(['1,0', ['click 1']]);
  });
});

describe('text with values in a URL', () => {
  const blocked = 'about:blank#blocked';
  it.each([
    ['/users/{a}', 'x/y?z#é', '', '/users/x%2Fy%3Fz%23%C3%A9'],
    ['/find?q={a}&in=/{b}', 'x&y=1', '..', '/find?q=x%26y%3D1&in=/..'],
    ['{a}/users/{b}', 'https://example.com/v1', 'x y', 'https://example.com/v1/users/x%20y'],
    ['{a}/users', '..', '', '../users'],
    ['{a}/users', '//example.com', '', '//example.com/users'],
    ['../{a}.{b}', 'x', 'png', '../x.png'],
    ['/users/{a}', '%2e%2e', '', '/users/%252e%252e'],
    ['/users/{a}', '\ud83d', '', '/users/%EF%BF%BD'],
    ['/users/{a}/edit', '..', '', blocked],
    ['/users/{a}?tab=1', '.', '', blocked],
    ['/users/{a}.{b}', '.', '', blocked],
    ['#/users/{a}', '..', '', blocked],
    ['/{a}/{b}', '', 'example.com', blocked],
    ['{a}/{b}', '/', 'example.com', blocked],
    ['{a}/users', 'javascript:alert(1)//', '', blocked],
    ['{a}:{b}', 'javascript', 'x', blocked],
  ])('writes %s with "%s" and "%s" as %s', (text, a, b, expected) => {
    const { all } = view(
      element('a', `attr.href: $'${text}'`) + element('a', `prop.href: $'${text}'`),
      { a, b },
    );
    expect(all('a').map((link) => link.getAttribute('href'))).toEqual([expected, expected]);
  });

  it('encodes nothing in another attribute', () => {
    expect(view(element('a', "attr.title: $'/{a}'"), { a: 'x/y' }).$('a').title).toBe('/x/y');
  });
});

describe('a mistake', () => {
  it.each([
    ['p', 'text: !a == 1', 'A comparison takes no "!"'],
    ['p', 'text: a === 1', 'Write == or !='],
    ['p', 'text: a == 1 == a', 'Compare two paths or literals'],
    ['p', 'text: a(1) == 1', 'Compare two paths or literals'],
    ['p', 'text: a == b', 'has no "b"'],
    ['p', 'text: a == $event', 'There is no $event here'],
    ['p', "text: $'{a'", 'For a brace, write "{{"'],
    ['p', "text: $'{}'", 'has a "{" with no value'],
    ['p', "text: $'{a + 1}'", '"a + 1" is not a path'],
    ['p', "text: $'{b}'", 'has no "b"'],
    ['p', "text: $'{a.constructor}'", 'may not hold "constructor"'],
    ['p', "text: $'{a | numbr}'", 'Did you mean "number"?'],
    ['p', "on.click: a($'{a | number}')", 'on takes no converter'],
    ['input', "value: $'{a}'", 'It needs a property. To only show this, use prop'],
    ['p', "class.'btn active': a", '"btn active" is not one class'],
    ['p', 'attr.1x: a', '"1x" cannot be the name of an attribute'],
    ['p', "attr.'a b': a", '"a b" cannot be the name of an attribute'],
  ])('in <%s> %s is an error that quotes the binding', (tag, binding, message) => {
    view(element(tag, binding), { a: 1 });
    const [error, ...more] = errors();
    expect(error).toContain(`<${tag} data-bind="${binding}">: `);
    expect(error).toContain(message);
    expect(more).toEqual([]);
  });
});
