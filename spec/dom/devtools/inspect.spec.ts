import { autorun, getObserverTree, observable } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { makeViewModel, RelayCommand } from 'weakbind';
import { inspect } from 'weakbind/devtools';
import { bind, defineView, html, mount } from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { takeReported } from '../../support/reported.js';
import { act, markup, task, view } from '../view.js';

const readings = (element: Element) =>
  inspect(element).bindings.map(({ source, value }) => [source, value]);

describe('inspect(element)', () => {
  it('gives the view model, and each binding in the order in which it is written', () => {
    const attribute = 'show: !done; text: total | number; class.big: total == 1200';
    const { vm, $ } = view(`<p data-bind="${attribute}"></p>`, { done: false, total: 1200 });
    const plain = { asleep: false, stoppedAt: undefined };
    expect(inspect($('p'))).toStrictEqual({
      element: $('p'),
      viewModel: vm,
      item: undefined,
      bindings: [
        { source: 'show: !done', value: true, ...plain },
        { source: 'text: total | number', value: 1200, ...plain },
        { source: 'class.big: total == 1200', value: true, ...plain },
      ],
    });
  });

  it.each([
    ['user.address.city', { user: null }, 'user'],
    ['user.address.city', { user: {} }, 'user.address'],
    ['user.address.city', { user: { address: { city: null } } }, undefined],
    ['users[id].name', { users: {}, id: 7 }, 'users[id]'],
    ['$root.user.greet()', { user: null }, '$root.user'],
    ["$'Hello {user.name}'", { user: null }, 'user'],
  ])('says where %s stops in %j', (path, state, stoppedAt) => {
    const { $ } = view(`<p data-bind="text: ${path}"></p>`, state);
    expect(inspect($('p')).bindings[0].stoppedAt).toBe(stoppedAt);
  });

  it('gives the item of a row, also for an element with no binding', () => {
    const { vm, all, $, root } = view(
      `<h1></h1><template data-bind="each: teams; key: id">
        <section><h2></h2><template data-bind="each: people">
          <hr><b data-bind="text: $item; attr.title: $parent.id; prop.tabIndex: $index"></b>
        </template></section>
      </template>`,
      {
        teams: [
          { id: 'red', people: ['Ada', 'Bo'] },
          { id: 'blue', people: ['Cy'] },
        ],
      },
    );
    expect(readings(all('b')[1]).map(([, value]) => value)).toEqual(['Bo', 'red', 1]);
    const items = (selector) => all(selector).map((it) => inspect(it).item);
    expect(items('b')).toEqual(['Ada', 'Bo', 'Cy']);
    expect(items('hr')).toEqual(['Ada', 'Bo', 'Cy']);
    expect(items('h2')).toEqual([...vm.teams]);
    expect(inspect($('h1'))).toMatchObject({ viewModel: vm, item: undefined, bindings: [] });
    expect(readings(root.lastElementChild)).toEqual([
      ['each: teams', vm.teams],
      ['key: id', undefined],
    ]);
  });

  it('gives the child as the view model of a child view, and none outside any view', () => {
    class Address {
      city = 'Oslo';
    }
    defineView(Address, html`<address><b data-bind="text: city"></b></address>`);
    const { vm, $ } = view('<template data-bind="view: home"></template>', { home: new Address() });
    expect(inspect($('b')).viewModel).toBe(vm.home);
    expect(inspect($('address')).viewModel).toBe(vm.home);
    expect(inspect(document.body)).toMatchObject({ viewModel: undefined, bindings: [] });
  });

  it('runs no handler and no command, and makes a reaction depend on nothing', () => {
    const run = vi.fn();
    const vm = makeViewModel({ id: 1, pick: run, remove: undefined });
    act(() => (vm.remove = new RelayCommand(vm, run)));
    const root = markup(
      '<button data-bind="command: remove(id); on.keyup: pick(id, $event); text: id">',
    );
    bind(root, vm);
    const observers = () => getObserverTree(vm, 'id').observers.length;
    const before = observers();
    const stop = autorun(() => inspect(root.firstElementChild), { requiresObservable: false });
    expect(observers()).toBe(before);
    stop();
    expect(readings(root.firstElementChild).map(([, value]) => value)).toEqual([
      vm.remove,
      vm.pick,
      1,
    ]);
    expect(run).not.toHaveBeenCalled();
  });

  it('shows a pair with a mistake beside the others, and reports nothing again', () => {
    const { $ } = view('<p data-bind="text: nmae; txet: name; show: name"></p>', { name: 'Ada' });
    expect(takeReported()).toHaveLength(2);
    expect(inspect($('p')).bindings).toMatchObject([
      { source: 'text: nmae', error: { code: 'unknown-path' } },
      { source: 'txet: name', error: { code: 'unknown-binding' } },
      { source: 'show: name', value: 'Ada' },
    ]);
  });

  it('says that a binding sleeps, and does not wake it', async () => {
    const { vm, root, $ } = view('<p data-bind="text: name"></p>', { name: 'Ada' });
    root.remove();
    act(() => (vm.name = 'Bo'));
    expect(inspect($('p')).bindings).toMatchObject([{ value: 'Bo', asleep: true }]);
    expect(root.textContent).toBe('Ada');

    // Nothing observes a new shadow root, so the binding is in the document and sleeps on.
    const shadow = markup('').attachShadow({ mode: 'open' });
    await task();
    shadow.append(root);
    await task();
    expect([root.textContent, inspect($('p')).bindings[0].asleep]).toEqual(['Ada', true]);

    document.body.append(root);
    await task();
    expect([root.textContent, inspect($('p')).bindings[0].asleep]).toEqual(['Bo', false]);
  });
});

describe('inspect(error)', () => {
  class Line {
    constructor(readonly problem?: Error) {}
    get total() {
      if (this.problem) throw this.problem;
      return 1;
    }
  }
  const lines = '<template data-bind="each: lines"><p data-bind="text: total"></p></template>';

  it('leads from the error of a getter to its row, and leaves the error untouched', () => {
    const problem = Object.freeze(new Error('No price'));
    const { vm, all } = view(lines, { lines: [new Line(), new Line(problem), new Line()] });
    expect(takeReported()[0]).toBe(problem);
    const { element, item, bindings } = inspect(problem);
    expect(element).toBe(all('p')[1]);
    expect(item).toBe(vm.lines[1]);
    expect(bindings).toMatchObject([{ source: 'text: total', error: problem }]);
  });

  it.each([
    ['throws', (line: Line) => line.total],
    ['rejects', async (line: Line) => line.total],
  ])('leads from a handler that %s to its element', async (_, pay) => {
    const problem = new Error('No price');
    const buttons = lines.replace('text: total', 'on.click: $parent.pay($item)');
    const { all } = view(buttons, { lines: [new Line(), new Line(problem)], pay });
    all('p')[1].click();
    await task();
    expect(takeReported()[0]).toBe(problem);
    expect(inspect(problem).element).toBe(all('p')[1]);
  });

  it('leads from a mistake in a template to a copy on the page', () => {
    const { $ } = view(lines.replace('text', 'txet'), { lines: [new Line()] });
    expect(inspect(takeReported()[0]).element).toBe($('p'));
  });

  it.each([new Error('Elsewhere'), 'text', null, undefined])('gives nothing for %s', (error) => {
    expect(inspect(error)).toBeUndefined();
  });

  it('holds no view, through an error that is kept or an inspection that is dropped', async () => {
    const store = observable({ count: 0 });
    const pending = new Promise(() => {});
    const wait = () => pending;
    const show = (problem: Error) => {
      const root = markup(`<b data-bind="text: store.count; on.click: wait"></b>${lines}`);
      const vm = { store, wait, lines: [new Line(problem)] };
      mount(root, vm);
      root.querySelector('b').click();
      const inspection = inspect(takeReported()[0]);
      inspect(root.firstElementChild);
      root.remove();
      return { ref: new WeakRef(vm), inspection };
    };
    const problem = new Error('No price');
    const { ref } = (() => ({ ref: show(problem).ref }))();
    const control = show(new Error('Kept'));
    await collectGarbage();
    expect(ref.deref()).toBeUndefined();
    expect(inspect(problem)).toBeUndefined();
    expect(control.ref.deref()).toBe(control.inspection.viewModel);
  });
});
