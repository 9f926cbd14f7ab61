import { autorun, computed, getObserverTree, makeObservable, observable } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { diagnostics, listen, own, release, ViewModel, WeakbindError } from 'weakbind';
import {
  bind,
  bindCommand,
  bindEffect,
  bindList,
  bindText,
  bindValue,
  mount,
  unbind,
} from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { act, markup, microtask, view } from './view.js';

describe('bind', () => {
  it('binds the root too, and stops at a root that is already bound', () => {
    const root = markup('<p><b data-bind="text: inner"></b></p><i data-bind="text: outer"></i>');
    root.dataset.bind = 'attr.title: outer';
    const inner = observable({ inner: 'a' });
    bind(root.firstChild, inner);
    bind(root, { outer: 'b' }).dispose();
    act(() => (inner.inner = 'c'));
    expect([root.title, root.textContent]).toEqual(['b', 'cb']);
  });

  it('refuses to bind one root twice', () => {
    const { root } = view('', {});
    expect(() => bind(root, {})).toThrow(expect.objectContaining({ code: 'already-bound' }));
  });

  it.each([
    ['dispose', ({ subscription }) => subscription.dispose()],
    ['unbind', ({ root }) => unbind(root)],
    ['release of the root', ({ root }) => release(root)],
    ['release of the element', ({ root }) => release(root.firstChild)],
  ])('ends at %s', (_name, end) => {
    const note = vi.fn();
    const made = view('<b data-bind="text: n; on.click: note"></b>', { n: 1, note });
    end(made);
    act(() => (made.vm.n = 2));
    made.root.firstChild.click();
    expect([made.root.textContent, note.mock.calls]).toEqual(['1', []]);
  });

  it.each([
    ['root', () => bind(null, {})],
    ['viewModel', (element) => mount(element, ViewModel)],
    ['options.converters.x', (element) => bind(element, {}, { converters: { x: () => '' } })],
    [
      'viewModel is disposed',
      (element) => mount(element, ((vm) => (vm.dispose(), vm))(new ViewModel())),
    ],
    ['root', () => unbind('#app')],
    ['root', () => mount(document.createDocumentFragment(), {})],
    ['read', (element) => bindText(element, 'text')],
    ['update', (element) => bindEffect(element)],
    ['model', (element) => bindValue(element, null, 'a')],
    ['options.on', (element) => bindValue(element, {}, 'a', { on: 'blur' })],
    ['value needs', (element) => bindValue(element, {}, 'a')],
    ['command', (element) => bindCommand(element, {})],
    ['render', (element) => bindList(element, () => [])],
  ])('names a bad %s, and leaves no record', (name, call) => {
    const before = diagnostics();
    expect(() => call(markup(''))).toThrow(WeakbindError);
    expect(() => call(markup(''))).toThrow(name);
    expect(diagnostics()).toEqual(before);
  });
});

describe('mount', () => {
  it('keeps a view model active while the root is in the document', async () => {
    const root = document.createElement('p');
    const vm = new ViewModel();
    mount(root, vm);
    const states = [vm.active];
    for (const step of [
      () => markup('').append(root),
      () => root.parentNode.remove(),
      () => document.body.append(root),
    ]) {
      step();
      await microtask();
      states.push(vm.active);
    }
    expect([...states, vm.disposed]).toEqual([false, true, false, true, false]);
  });

  it("activates a copy of a template's content that is inserted later", async () => {
    const root = markup('<template><p></p></template>').firstChild.content.firstChild.cloneNode();
    const vm = new ViewModel();
    mount(root, vm);
    await microtask();
    document.body.append(root);
    await microtask();
    expect(vm.active).toBe(true);
  });

  it('does not deactivate a view that is only moved', async () => {
    const vm = new ViewModel();
    const onActivate = vi.spyOn(vm, 'onActivate');
    const root = markup('');
    mount(root, vm);
    markup('').attachShadow({ mode: 'closed' }).append(root);
    await microtask();
    expect([vm.active, onActivate.mock.calls.length]).toEqual([true, 1]);
    root.remove();
    await microtask();
    expect(vm.active).toBe(false);
  });

  it('activates a new view that is then put in a shadow root', async () => {
    const shadow = markup('').attachShadow({ mode: 'closed' });
    await microtask();
    const vm = new ViewModel();
    const root = document.createElement('p');
    mount(root, vm);
    shadow.append(root);
    await microtask();
    expect(vm.active).toBe(true);
  });

  it('disposes a view model when its last mount ends, and bind never does', () => {
    const vm = new ViewModel();
    bind(markup(''), vm).dispose();
    const second = markup('');
    const first = mount(markup(''), vm);
    mount(second, vm);
    first.dispose();
    expect([vm.active, vm.disposed]).toEqual([true, false]);
    unbind(second);
    expect([vm.active, vm.disposed]).toEqual([false, true]);
  });

  it('disposes and releases a view model of any class', () => {
    const vm = { dispose: vi.fn() };
    const resize = listen(vm, window, 'resize', () => {});
    mount(markup(''), vm).dispose();
    expect([vm.dispose.mock.calls.length, resize.closed]).toEqual([1, true]);
  });
});

describe('after a collection', () => {
  const html = `<form><b data-bind="text: label"></b><input data-bind="value: name"><select data-bind="value: name"></select>
    <template data-bind="each: rows"><i data-bind="text: $parent.label; on.click: $parent.dispose"></i></template></form>`;

  function setUp() {
    const store = observable({ time: 0 });
    const disposals = vi.fn();
    class Clock extends ViewModel {
      name = '';
      rows = [1];
      constructor() {
        super();
        makeObservable(this, { name: observable, label: computed });
      }
      // The store holds this computed while it is observed, and the computed holds the view model.
      get label() {
        return `t${store.time}`;
      }
      onDispose() {
        disposals.call(null);
      }
    }
    const open = (start) => {
      const root = markup(html);
      const vm = new Clock();
      start(root, vm);
      return { root: new WeakRef(root), vm: new WeakRef(vm) };
    };
    return { store, disposals, open };
  }
  const alive = (views, part) => views.filter((it) => it[part].deref()).length;

  it.each([mount, bind])(
    '%o frees removed views that a store holds, and keeps the one that is shown',
    async (start) => {
      const { store, disposals, open } = setUp();
      const control = open(start);
      await collectGarbage();
      const before = diagnostics();
      const views = Array.from({ length: 20 }, () => open(start));
      views.forEach(({ root }) => root.deref().remove());
      await collectGarbage();

      expect([alive(views, 'root'), alive(views, 'vm')]).toEqual([0, 0]);
      // They went together with their roots, so there was nothing left to dispose.
      expect(disposals).not.toHaveBeenCalled();
      expect([diagnostics(), getObserverTree(store, 'time').observers.length]).toEqual([before, 1]);
      act(() => store.time++);
      expect(control.root.deref().textContent).toMatch(/t1\s+t1/);
    },
  );

  it.each([
    [mount, 0, 20],
    [bind, 20, 0],
  ])(
    '%o disposes removed view models that only a reaction holds',
    async (start, left, disposed) => {
      const { store, disposals, open } = setUp();
      const startPinned = (root, vm) => {
        pin(vm);
        start(root, vm);
      };
      const pin = (vm) =>
        own(
          vm,
          autorun(() => vm.label),
        );
      const views = Array.from({ length: 20 }, () => open(startPinned));
      views.forEach(({ root }) => root.deref().remove());
      await collectGarbage();

      expect([alive(views, 'vm'), disposals.mock.calls.length]).toEqual([left, disposed]);
      expect(store.time).toBe(0);
    },
  );

  it('disposes a view model that the app still holds, once its view is gone', async () => {
    const [dropped, shown] = [new ViewModel(), new ViewModel()];
    (() => {
      const root = markup('');
      mount(root, dropped);
      mount(markup(''), shown);
      root.remove();
    })();
    await collectGarbage();
    expect([dropped.disposed, shown.disposed, shown.active]).toEqual([true, false, true]);
  });

  it('frees an element that was taken out of a living view, though the handle is kept', async () => {
    const { root, vm, subscription } = view(
      '<b data-bind="text: n"></b><i data-bind="text: n"></i>',
      { n: 1 },
    );
    const removed = new WeakRef(root.removeChild(root.firstChild));
    await collectGarbage();
    act(() => (vm.n = 2));
    expect([removed.deref(), root.textContent, subscription.closed]).toEqual([
      undefined,
      '2',
      false,
    ]);
  });

  it('keeps a row working that was moved out of a view that is gone', async () => {
    const vm = observable({ rows: [{ n: 1 }] });
    (() => {
      const root = markup(
        '<template data-bind="each: rows"><b data-bind="text: n"></b></template>',
      );
      bind(root, vm);
      root.replaceWith(root.firstChild);
    })();
    await collectGarbage();
    act(() => (vm.rows[0].n = 2));
    expect(document.body.textContent).toBe('2');
  });
});
