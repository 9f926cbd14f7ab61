import { observable } from 'mobx';
import { describe, expect, it } from 'vitest';
import { listen, own, RelayCommand } from 'weakbind';
import { bind, mount, unbind } from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { required, rules, Validation } from 'weakbind/validation';
import { builtInKinds } from '../../lib/dom/template/kinds/built-in.js';
import { ReadyMadeBinding } from '../../lib/dom/template/user-bindings.js';
import { act, errors, fire, markup, task, view } from './view.js';

/** Binds markup with a `probe` binding that logs its life and keeps its last context. */
function probed(html, state) {
  const log = [];
  const last = {};
  const probe = (element, context) => {
    Object.assign(last, context);
    log.push('run');
    own(context.scope, () => log.push('released'));
    context.watch((value) => log.push(value));
    return () => log.push('cleaned');
  };
  return { log, last, ...view(html, state, { bindings: { probe } }) };
}

describe('a custom binding', () => {
  it('watches and sets a property, and knows its modifiers', () => {
    const { log, last, vm } = probed(`<p data-bind="probe.a.'b.c': user.n">`, { user: { n: 1 } });
    act(() => vm.user.n++);
    last.set(5);
    expect([log, vm.user.n, last.modifiers]).toEqual([['run', 1, 2, 5], 5, ['a', 'b.c']]);
  });

  it('is cleaned up when its element leaves, and runs again at a return', async () => {
    const { log, last, root, vm } = probed('<p data-bind="probe: n">', { n: 1 });
    const { set } = last;
    root.remove();
    await task();
    set(9);
    act(() => vm.n++);
    expect(log.splice(0)).toEqual(['run', 1, 'cleaned', 'released']);
    document.body.append(root);
    await task();
    unbind(root);
    expect(log).toEqual(['run', 2, 'cleaned', 'released']);
  });

  it('waits for its element to be in the document', async () => {
    const root = markup('<p data-bind="mark: 1">');
    root.remove();
    bind(root, {}, { bindings: { mark: (element) => void (element.id += element.isConnected) } });
    await task();
    expect(root.firstChild.id).toBe('');
    document.body.append(root);
    await task();
    expect(root.firstChild.id).toBe('true');
  });

  it('goes on when its row moves, and ends with its row', async () => {
    const { log, vm } = probed(
      '<template data-bind="each: rows"><p data-bind="probe: $item"></p></template>',
      { rows: [1, 2] },
    );
    act(() => (vm.rows = [2, 1]));
    await task();
    expect(log.splice(0)).toEqual(['run', 1, 'run', 2]);
    act(() => vm.rows.pop());
    expect(log).toEqual(['cleaned', 'released']);
  });

  it("starts once its element's content is there", () => {
    const counts = [];
    view(
      '<select data-bind="count: 1"><template data-bind="each: rows"><option></option></template></select>',
      { rows: [1, 2] },
      { bindings: { count: (select) => void counts.push(select.length) } },
    );
    expect(counts).toEqual([2]);
  });

  it('follows what its write reads', () => {
    const list = (element, { watch }) => watch((rows) => (element.textContent = rows.join()));
    const { root, vm } = view('<p data-bind="list: rows">', { rows: [1] }, { bindings: { list } });
    act(() => vm.rows.push(2));
    expect(root.textContent).toBe('1,2');
  });

  it('shows what a setter kept', () => {
    const { log, last } = probed('<p data-bind="probe: fixed">', {
      get fixed() {
        return 1;
      },
      set fixed(_) {},
    });
    last.set(2);
    expect(log).toEqual(['run', 1, 1]);
  });

  it('takes no echo of a write, or of its clean-up, for an edit', () => {
    const echo = (_, { watch, set }) => {
      watch((day) => set(new Date(+day + 1)));
      return () => set(null);
    };
    const day = new Date(0);
    const { root, vm } = view('<p data-bind="echo: day">', { day }, { bindings: { echo } });
    unbind(root);
    expect(vm.day).toBe(day);
  });

  it('reads through "!", a converter or a call, and cannot write through them', () => {
    for (const [value, shown] of [
      ['!n', false],
      ['n | percent', '200%'],
      ['twice(n)', 4],
    ]) {
      const state = { n: 2, twice: (n) => n * 2 };
      const { log, last, vm } = probed(`<p data-bind="probe: ${value}">`, state);
      last.set(1);
      expect([log[1], vm.n]).toEqual([shown, 2]);
      expect(errors()).toEqual([expect.stringContaining('probe cannot write through')]);
    }
  });

  it('may be async, and is cleaned up even if its element has gone by then', async () => {
    const log = [];
    const lazy = async () => {
      await task();
      return () => log.push('cleaned');
    };
    unbind(view('<p data-bind="lazy: 1">', {}, { bindings: { lazy } }).root);
    await task();
    expect(log).toEqual(['cleaned']);
  });

  it('wins over a built-in one, in its own root only', () => {
    const text = (element) => void (element.textContent = 'mine');
    const mine = view(`<p data-bind="text: 'theirs'">`, {}, { bindings: { text } });
    const other = view(`<p data-bind="text: 'theirs'">`, {});
    expect([mine.root.textContent, other.root.textContent]).toEqual(['mine', 'theirs']);
  });

  it('lets a removed view be freed, though its widget listened on the document', async () => {
    const widget = (element, { watch, scope }) => {
      const close = () => (element.title = 'closed');
      document.addEventListener('click', close);
      listen(scope, window, 'resize', close);
      watch((n) => (element.textContent = n));
      return () => document.removeEventListener('click', close);
    };
    const store = observable({ n: 1 });
    const show = () => {
      const root = markup('<p data-bind="widget: store.n">');
      mount(root, { store }, { bindings: { widget } });
      return new WeakRef(root);
    };
    const [removed, control] = [show(), show()];
    removed.deref().remove();
    await task();
    await collectGarbage();
    expect(removed.deref()).toBeUndefined();
    fire(document.body, 'click');
    expect(control.deref().firstChild.title).toBe('closed');
  });
});

describe('a custom binding on a field of a validated form', () => {
  function form() {
    const task = observable({ due: null, name: 'Tea' });
    const validation = new Validation(task, rules({ due: [required()] }));
    const bound = probed(
      `<form data-bind="validate: validation; command: save">
        <input id="name" data-bind="probe: task.due; value: task.name">
        <input id="due" data-bind="probe: task.due"><p data-bind="error: task.due"></p></form>`,
      { task, validation, save: new RelayCommand({}, () => {}) },
    );
    const marked = () => bound.all('[aria-invalid=true]').map((it) => it.id);
    return { ...bound, marked };
  }

  it('is touched at its blur, and marked until it is mended', () => {
    const { $, last, marked } = form();
    expect(marked()).toEqual([]);
    fire($('#due'), 'blur');
    expect([marked(), $('p').textContent]).toEqual([['due'], 'Required']);
    expect($('#due').getAttribute('aria-describedby')).toBe($('p').id);
    last.set(new Date());
    expect(marked()).toEqual([]);
  });

  it('gets the focus at a submit that it stops', async () => {
    const { $ } = form();
    $('form').requestSubmit();
    await task();
    expect(document.activeElement.id).toBe('due');
  });
});

describe('a mistake in a custom binding', () => {
  it('is reported, and what it had started still ends', () => {
    const log = [];
    const broken = (_, { scope }) => {
      own(scope, () => log.push('released'));
      throw new Error('No licence');
    };
    const { root } = view('<p data-bind="broken: n; text: n">', { n: 1 }, { bindings: { broken } });
    unbind(root);
    expect([errors(), root.textContent, log]).toEqual([
      ['undefined: No licence'],
      '1',
      ['released'],
    ]);
  });

  it('does not loop when the widget takes its element out and its clean-up puts it back', async () => {
    const swap = (element) => {
      const editor = document.createElement('div');
      element.replaceWith(editor);
      return () => editor.replaceWith(element);
    };
    const { $ } = view('<p data-bind="swap: 1">', {}, { bindings: { swap } });
    await task();
    expect(errors()).toEqual([expect.stringContaining('took its element out of the document')]);
    expect($('p').isConnected).toBe(true);
  });

  it('is named for a misspelt name or path', () => {
    probed('<p data-bind="prbe: n"></p><p data-bind="probe: m"></p>', { n: 1 });
    expect(errors()).toEqual([
      expect.stringMatching(/^unknown-binding.*Did you mean "probe"/),
      expect.stringMatching(/^unknown-path.*Did you mean "n"/),
    ]);
  });

  it.each([
    [{ picker: { init() {} } }, /options.bindings.picker must be a function/],
    [{ 'date.picker': () => {} }, /one word, but got "date.picker"/],
    [null, /options.bindings must be an object/],
  ])('is thrown for the option %o', (bindings, message) => {
    expect(() => view('', {}, { bindings })).toThrow(message);
  });
});

it('a ready-made binding takes a key, and a template of its own, as each does', () => {
  const options = { bindings: { rows: new ReadyMadeBinding(builtInKinds.each) } };
  const { vm, $ } = view(
    '<template data-bind="rows: all; key: id"><p data-bind="text: n"></p></template>',
    { all: [{ id: 1, n: 1 }] },
    options,
  );
  const row = $('p');
  act(() => (vm.all = [{ id: 1, n: 2 }]));
  expect(row.textContent).toBe('2');
  view('<template data-bind="rows: all; if: all"></template>', { all: [] }, options);
  expect(errors()).toEqual([expect.stringContaining('only one of if and rows')]);
});
