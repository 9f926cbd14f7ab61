import fc from 'fast-check';
import { getObserverTree, observable, Reaction } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { diagnostics, listen, ViewModel } from 'weakbind';
import { bind, bindList, bindText, mount, unbind } from 'weakbind/dom';
import { takeReported } from '../support/reported.js';
import { runs } from '../support/runs.js';
import { act, errors, markup, type, view } from './view.js';

const observers = (...target) => getObserverTree(...target).observers?.length ?? 0;

describe('each', () => {
  it('reaches $item, $index, $parent and $root through nested templates', () => {
    const { vm, texts } = view(
      `<template data-bind="each: groups"><template data-bind="each: rows"><template data-bind="if: $item"><p><b data-bind="text: $root.title"></b><b data-bind="text: $parent.name"></b><b data-bind="text: $parent.$index"></b><b data-bind="text: $index"></b><b data-bind="text: $item"></b></p></template></template></template>`,
      {
        title: 'T',
        groups: [
          { name: 'g', rows: ['a', '', 'b'] },
          { name: 'h', rows: ['c'] },
        ],
      },
    );
    expect(texts('p')).toEqual(['Tg00a', 'Tg02b', 'Th10c']);
    act(() => vm.groups.replace([...vm.groups].reverse()));
    expect(texts('p')).toEqual(['Th00c', 'Tg10a', 'Tg12b']);
  });

  it('works inside a tbody and an svg, with rows first among their siblings', () => {
    const { $, all } = view(
      `<table><tbody><template data-bind="each: rows">
         <tr><td data-bind="text: $item"></td></tr>
       </template></tbody></table>
       <svg><template data-bind="each: rows"><circle data-bind="attr.r: $item"/></template></svg>`,
      { rows: [1, 2] },
    );
    expect([...$('tbody').childNodes].map((it) => it.nodeName)).toEqual(['TR', 'TR', 'TEMPLATE']);
    expect(
      all('svg > circle').map((it) => [it instanceof SVGElement, it.getAttribute('r')]),
    ).toEqual([
      [true, '1'],
      [true, '2'],
    ]);
  });

  it('updates the row of a new item under an old key, and writes to the new item', () => {
    const { vm, $ } = view(
      '<template data-bind="each: rows; key: id"><input data-bind="value: name"></template>',
      { rows: [{ id: 1, name: 'a' }] },
    );
    const input = $('input');
    act(() => (vm.rows = [{ id: 1, name: 'b' }]));
    expect([$('input'), input.value]).toEqual([input, 'b']);
    type(input, 'c');
    expect(vm.rows[0].name).toBe('c');
  });

  it('edits a list of plain values by index', () => {
    const { vm, all } = view(
      '<template data-bind="each: tags; key: $index"><input data-bind="value: $item"></template>',
      { tags: ['a', 'b'] },
    );
    const [, second] = all('input');
    type(second, 'c');
    expect([...vm.tags, all('input')[1]]).toEqual(['a', 'c', second]);
  });

  it('takes sets, maps and null, and refuses text', () => {
    const { vm, root } = view(
      '<template data-bind="each: rows"><b data-bind="text: $item"></b></template>',
      { rows: new Set([1]) },
    );
    const after = (change) => (act(change), root.textContent);
    expect([
      after(() => vm.rows.add(2)),
      after(() => (vm.rows = new Map([['a', 1]]))),
      after(() => (vm.rows = null)),
    ]).toEqual(['12', 'a,1', '']);
    act(() => (vm.rows = 'text'));
    expect(errors()).toEqual([expect.stringMatching(/must be an array/)]);
  });

  it('shows a row for each hole of a sparse array', () => {
    const root = markup(
      '<template data-bind="each: stars"><b data-bind="text: $index"></b></template>',
    );
    bind(root, { stars: Array(3) });
    expect(root.textContent).toBe('012');
  });

  it('keeps no reaction for a cell that reads no observable, and one for each that does', () => {
    const track = vi.spyOn(Reaction.prototype, 'track');
    const rows = [1, 2, 3].map((id) => ({ id, state: observable({ name: 'a' }) }));
    const root = markup(
      '<template data-bind="each: rows"><b data-bind="text: id"></b><i data-bind="text: state.name"></i></template>',
    );
    bind(root, { rows });
    const cells = track.mock.contexts.filter(({ name_ }) => name_ === 'binding');
    expect([cells.length, new Set(cells).size]).toEqual([7, 3]);
    act(() => (rows[1].state.name = 'b'));
    expect(root.textContent).toBe('1a2b3a');
  });

  it('releases a row that leaves at once, with what was bound or mounted in it by hand', () => {
    const { vm, $ } = view(
      '<template data-bind="each: rows"><p><b data-bind="text: name"></b><i></i></p></template>',
      { rows: [{ name: 'a' }] },
    );
    const [row] = vm.rows;
    const guest = new ViewModel();
    mount($('i'), guest);
    const resize = listen($('p'), window, 'resize', () => {});
    expect(observers(row, 'name')).toBe(1);
    act(() => vm.rows.clear());
    expect([observers(row, 'name'), guest.disposed, resize.closed]).toEqual([0, true, true]);
  });

  it('adds no record for a row', () => {
    const { vm } = view(
      '<template data-bind="each: rows"><b data-bind="text: $item"></b></template>',
      { rows: [] },
    );
    const before = diagnostics();
    act(() => vm.rows.push(1, 2, 3));
    expect(diagnostics()).toEqual(before);
  });

  it('leaves its rows when unbound, and replaces them when bound again', () => {
    const { root } = view(
      '<template data-bind="each: rows"><b data-bind="text: name"></b></template>',
      { rows: [{ name: 'a' }] },
    );
    unbind(root);
    expect(root.textContent).toBe('a');
    bind(root, { rows: [{ name: 'b' }] });
    expect(root.textContent).toBe('b');
  });
});

describe('if and with', () => {
  it('if keeps its branch while the value stays truthy', () => {
    const { vm, $ } = view('<template data-bind="if: n"><b data-bind="text: n"></b></template>', {
      n: 1,
    });
    const branch = $('b');
    act(() => (vm.n = 2));
    expect([$('b'), branch.textContent]).toEqual([branch, '2']);
    act(() => (vm.n = 0));
    expect([$('b'), observers(vm, 'n')]).toEqual([null, 1]);
  });

  it('with starts paths at its value, follows it, and shows nothing for null', () => {
    const { vm, root } = view(
      '<template data-bind="with: user">Hi <b data-bind="text: name"></b></template>',
      { user: { name: 'a' } },
    );
    act(() => (vm.user = { name: 'b' }));
    expect(root.textContent).toBe('Hi b');
    act(() => (vm.user = null));
    expect(root.textContent).toBe('');
  });

  it('reports no error from a branch that the same action removes', () => {
    const { vm, root } = view(
      '<template data-bind="if: loaded"><b data-bind="text: size"></b></template>',
      {
        data: 'abc',
        loaded: true,
        get size() {
          return this.data.length;
        },
      },
    );
    act(() => Object.assign(vm, { data: null, loaded: false }));
    expect([root.textContent, takeReported()]).toEqual(['', []]);
  });
});

describe('bindList', () => {
  const row = (item) => {
    const element = document.createElement('li');
    bindText(element, () => item.name);
    return element;
  };

  it('renders each item once, after the children that were there, and again for a new item', () => {
    const list = markup('<li>-</li>');
    const items = observable([
      { id: 1, name: 'a' },
      { id: 2, name: 'b' },
    ]);
    const render = vi.fn(row);
    bindList(list, () => items, render, { key: (item) => item.id });
    const [first] = items;
    act(() => (first.name = 'A'));
    expect([list.textContent, render.mock.calls.length]).toEqual(['-Ab', 2]);
    act(() => (items[0] = { id: 1, name: 'c' }));
    expect([list.textContent, observers(first, 'name')]).toEqual(['-cb', 0]);
  });

  it('reports a render that fails, and keeps the other rows', () => {
    const list = markup('');
    bindList(
      list,
      () => [{ name: 'a' }, null, { name: 'c' }],
      (item) => item && row(item),
    );
    expect([list.textContent, errors()]).toEqual([
      'ac',
      [expect.stringMatching(/render returns must be an element/)],
    ]);
  });
});

describe.each([
  [
    'a template',
    (root, vm) => {
      root.innerHTML =
        '<template data-bind="each: rows"><b data-bind="text: $item"></b></template>';
      bind(root, vm);
    },
  ],
  [
    'a template with a nested one',
    (root, vm) => {
      root.innerHTML =
        '<template data-bind="each: rows; key: $item"><template data-bind="if: true"><b data-bind="text: $item"></b></template><i></i></template>';
      bind(root, vm);
    },
  ],
  [
    'bindList',
    (root, vm) =>
      bindList(
        root,
        () => vm.rows,
        (item) => Object.assign(document.createElement('b'), { textContent: `${item}` }),
      ),
  ],
])('any sequence of changes to %s', (_name, start) => {
  /** The plain quadratic longest increasing subsequence. */
  const longest = (values) =>
    Math.max(
      0,
      ...values.reduce(
        (best, value) => [...best, 1 + Math.max(0, ...best.filter((_, at) => values[at] < value))],
        [],
      ),
    );
  const item = fc.integer({ min: 0, max: 9 });
  const change = fc.oneof(
    fc.array(item, { maxLength: 12 }).map((next) => (rows) => rows.replace(next)),
    fc.tuple(fc.nat(12), fc.nat(3), fc.array(item, { maxLength: 3 })).map(
      ([at, count, added]) =>
        (rows) =>
          rows.splice(at, count, ...added),
    ),
    fc.constant((rows) => rows.replace([...rows].reverse())),
    fc.constant((rows) => rows.replace([...rows].sort())),
  );

  it('leaves the DOM equal to the model, keeps the elements of survivors and moves the fewest', () => {
    fc.assert(
      fc.property(fc.array(change, { maxLength: 10 }), (changes) => {
        const root = markup('');
        const vm = observable({ rows: [] });
        start(root, vm);
        const elements = () => [...root.children].filter((it) => it.localName === 'b');
        const observer = new MutationObserver(() => {});
        observer.observe(root, { childList: true });
        for (const apply of changes) {
          const before = elements();
          act(() => apply(vm.rows));
          const after = elements();
          expect(after.map((it) => Number(it.textContent))).toEqual([...vm.rows]);

          // Equal keys are matched in order.
          const unclaimed = [...before];
          for (const element of after) {
            const at = unclaimed.findIndex((it) => it.textContent === element.textContent);
            if (at >= 0) expect(element).toBe(unclaimed.splice(at, 1)[0]);
          }
          const survivors = after.map((it) => before.indexOf(it)).filter((at) => at >= 0);
          const moved = observer
            .takeRecords()
            .flatMap((record) => [...record.addedNodes])
            .filter((node) => before.includes(node));
          expect(moved).toHaveLength(survivors.length - longest(survivors));
        }
        unbind(root);
        root.remove();
      }),
      { seed: 3, numRuns: runs(300) },
    );
  });
});

describe('a script that changes the rows', () => {
  it('cannot make a branch take its neighbours with it, or stay behind', () => {
    const { vm, root, $ } = view(
      '<template data-bind="if: on"><template data-bind="if: on">a</template>b<p>c</p></template><footer>d</footer>',
      { on: true },
    );
    $('p').remove();
    root.normalize();
    act(() => (vm.on = false));
    expect(root.textContent).toBe('d');
  });

  it('gets a row that it removed back at the next change', () => {
    const { vm, root, $ } = view(
      '<template data-bind="each: rows"><b data-bind="text: $item"></b></template>',
      { rows: [1, 2] },
    );
    $('b').remove();
    act(() => vm.rows.unshift(0));
    expect(root.textContent).toBe('012');
  });

  it('has a view that it mounted and then put in a row ended with that row', () => {
    const { vm, $ } = view('<template data-bind="if: on"><p></p></template>', { on: true });
    const guest = new ViewModel();
    const element = document.createElement('b');
    mount(element, guest);
    $('p').append(element);
    act(() => (vm.on = false));
    expect(guest.disposed).toBe(true);
  });
});
