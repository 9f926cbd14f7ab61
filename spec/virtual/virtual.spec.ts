import { getObserverTree, observable } from 'mobx';
import { expect, it } from 'vitest';
import { bind, mount, unbind } from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { virtual } from 'weakbind/virtual';
import { act, errors, markup, type, view } from '../dom/view.js';

const options = { bindings: { virtual } };
const html = (pairs = 'virtual: rows; key: id') =>
  `<ul><template data-bind="${pairs}"><li data-bind="text: name; attr.title: $index"></li></template></ul>`;
const rows = (length: number) => Array.from({ length }, (_, id) => ({ id, name: `n${id}` }));
const shown = 'li:not([aria-hidden])';

it('renders a screenful where there is no layout, as under jsdom, and follows the list', () => {
  const { vm, texts, $ } = view(html(), { rows: rows(1000) }, options);
  expect(texts(shown)).toEqual(rows(26).map(({ name }) => name));
  const first = $(shown);
  act(() => {
    vm.rows[0] = { id: 0, name: 'renamed' };
    vm.rows.unshift({ id: -1, name: 'new' });
  });
  expect(texts(shown).slice(0, 3)).toEqual(['new', 'renamed', 'n1']);
  expect([first.textContent, first.title, first.getAttribute('aria-setsize')]).toEqual([
    'renamed',
    '1',
    '1001',
  ]);
});

it('observes nothing of the items that are out of view', () => {
  const { vm } = view(html(), { rows: rows(1000) }, options);
  const isObserved = (at: number) =>
    ['id', 'name'].map((key) => !!getObserverTree(vm.rows[at], key).observers);
  expect([isObserved(0), isObserved(500)]).toEqual([
    [true, true],
    [false, false],
  ]);
});

it('takes a set, nothing at all, and a list that is keyed by position', () => {
  const { vm, texts } = view(html('virtual: rows'), { rows: new Set(rows(2)) }, options);
  expect(texts(shown)).toEqual(['n0', 'n1']);
  act(() => (vm.rows = null));
  expect(texts('li')).toEqual([]);

  const edited = view(
    '<template data-bind="virtual: tags; key: $index"><input data-bind="value: $item"></template>',
    { tags: ['a', 'b'] },
    options,
  );
  type(edited.all('input')[1], 'c');
  expect([...edited.vm.tags]).toEqual(['a', 'c']);
});

it('can be bound again, and then shows its rows once', () => {
  const { root, vm, texts } = view(html(), { rows: rows(2) }, options);
  unbind(root);
  bind(root, vm, options);
  expect(texts('li')).toEqual(['', 'n0', 'n1', '']);
});

it('shows its rows once in a copy of the page, as a page cache makes', () => {
  const { root, vm } = view(html(), { rows: rows(2) }, options);
  const copy = markup(root.innerHTML);
  bind(copy, vm, options);
  expect([...copy.querySelectorAll('li')].map((it) => it.textContent)).toEqual([
    '',
    'n0',
    'n1',
    '',
  ]);
});

it('does not call a list too tall before it has measured a row', () => {
  const model = observable({ rows: new Array(500_000).fill({ name: '' }) }, {}, { deep: false });
  bind(markup(html('virtual: rows; key: $index')), model, options);
  act(() => (model.rows = [...model.rows]));
  expect(errors()).toEqual([]);
});

it('is freed when it is removed, while one that is shown goes on', async () => {
  const store = observable({ rows: rows(100) });
  const open = () => {
    const root = markup(html());
    mount(root, store, { ...options, dispose: false });
    return new WeakRef(root);
  };
  const [removed, control] = [open(), open()];
  removed.deref().remove();
  await collectGarbage();
  act(() => store.rows.shift());
  expect([removed.deref(), control.deref().querySelector(shown).textContent]).toEqual([
    undefined,
    'n1',
  ]);
});
