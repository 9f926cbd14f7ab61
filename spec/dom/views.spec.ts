import { observable } from 'mobx';
import { describe, expect, it } from 'vitest';
import { diagnostics, makeViewModel, own, ViewModel } from 'weakbind';
import { bind, defineView, html, mount, unbind } from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { act, errors, markup, task, type, view } from './view.js';

class Address {
  constructor(public city = '') {
    makeViewModel(this);
  }
}
// prettier-ignore
defineView(Address, html`<input data-bind="value: city" /><b data-bind="text: $root.city"></b>`);
defineView(Address, html`<i data-bind="text: city"></i>`, 'compact');

class Screen extends ViewModel {
  constructor(
    readonly name,
    readonly log = [],
  ) {
    super();
  }
  onActivate(scope) {
    this.log.push(`+${this.name}`);
    own(scope, () => this.log.push(`-${this.name}`));
  }
}
defineView(Screen, html`<h1 data-bind="text: name; class.active: active"></h1>`);

const slot = '<template data-bind="view: child"></template>';

describe('view', () => {
  it("shows a child by its class's view, with the child as the root, and nothing for null", () => {
    const { root, vm, $ } = view(slot, { child: new Address('Oslo') });
    type($('input'), '<b>Rome');
    expect([vm.child.city, root.textContent]).toEqual(['<b>Rome', '<b>Rome']);
    act(() => (vm.child = new Screen('Home')));
    expect([root.textContent, $('input')]).toEqual(['Home', null]);
    act(() => (vm.child = null));
    expect(root.innerHTML).toBe(slot);
  });

  it('takes each variant from the nearest class that has it', () => {
    class Depot extends Address {}
    defineView(Depot, html`<u data-bind="text: city"></u>`);
    const { texts } = view(`${slot}<template data-bind="view.compact: child"></template>`, {
      child: new Depot('Oslo'),
    });
    expect([texts('u'), texts('i'), texts('b')]).toEqual([['Oslo'], ['Oslo'], []]);
  });

  it('takes a <template> element, and leaves it as it was', () => {
    class Note {
      text = 'Hi';
    }
    const source = markup('<template><p data-bind="text: text"></p></template>');
    const before = source.innerHTML;
    defineView(Note, source.firstChild);
    expect(view(slot, { child: new Note() }).root.textContent).toBe('Hi');
    expect(source.innerHTML).toBe(before);
  });

  it('uses the content of its own <template>, for any object, but not mere white space', () => {
    const { root, vm } = view(
      `<template data-bind="view: plain"><p data-bind="text: $root.n"></p></template><template data-bind="view.compact: child"> <!-- none --> </template>`,
      { plain: { n: 1 }, child: new Address('Oslo') },
    );
    act(() => (vm.plain = { n: 2, more: true }));
    expect(root.textContent).toBe('2Oslo');
  });

  it("keeps a child's elements while the child stays, as the rows around it move", () => {
    const { vm, all } = view(
      '<template data-bind="each: rows"><template data-bind="view.compact: $item"></template></template>',
      { rows: [new Address('a'), new Address('b')] },
    );
    const before = all('i');
    act(() => vm.rows.replace(vm.rows.slice().reverse()));
    expect(all('i').map((it) => before.indexOf(it))).toEqual([1, 0]);
  });

  it('passes on the converters and custom bindings', () => {
    class Name {
      text = 'ada';
    }
    defineView(Name, html`<p data-bind="text: text | shout; mark: text"></p>`);
    const { $ } = view(
      slot,
      { child: new Name() },
      {
        converters: { shout: { format: (text) => text.toUpperCase() } },
        bindings: { mark: (element, { watch }) => watch((text) => (element.id = text)) },
      },
    );
    expect($('#ada').textContent).toBe('ADA');
  });

  it('reads html as SVG inside an <svg>', () => {
    class Dot {
      r = 2;
    }
    defineView(Dot, html`<circle data-bind="attr.r: r" />`);
    const { $ } = view(`<svg>${slot}</svg>`, { child: new Dot() });
    expect($('circle[r="2"]').namespaceURI).toBe('http://www.w3.org/2000/svg');
  });

  it('shows the root by its own view', () => {
    const root = markup('<template data-bind="view: $root"></template>');
    const screen = new Screen('Shell');
    mount(root, screen).dispose();
    expect([root.textContent, screen.log, screen.disposed]).toEqual([
      'Shell',
      ['+Shell', '-Shell'],
      true,
    ]);
  });
});

describe('a tree', () => {
  class Folder {
    constructor(
      public name,
      public folders = [],
    ) {
      makeViewModel(this);
    }
  }
  defineView(
    Folder,
    html`<li>
      <b data-bind="text: name"></b>
      <template data-bind="if: folders.length"
        ><template data-bind="with: folders">
          <template data-bind="each: $item"
            ><template data-bind="view: $item"></template></template></template
      ></template>
    </li>`,
  );
  const chain = (depth) => new Folder(depth, depth > 1 ? [chain(depth - 1)] : []);

  it('is a view that shows itself', () => {
    const { vm, texts } = view(slot, { child: new Folder('a', [new Folder('b')]) });
    act(() => vm.child.folders[0].folders.push(new Folder('c')));
    expect(texts('li li li b')).toEqual(['c']);
  });

  it('is shown 64 deep, and reported past that', () => {
    expect(view(slot, { child: chain(64) }).all('li')).toHaveLength(64);
    expect(view(slot, { child: chain(200) }).all('li')).toHaveLength(64);
    expect(errors()).toEqual([expect.stringMatching(/^nesting-too-deep.*Folder is more than 64/)]);
  });

  it('reports a cycle at once, however it branches', () => {
    const folder = new Folder('a');
    act(() => folder.folders.push(folder, folder));
    expect(view(slot, { child: folder }).texts('b')).toEqual(['a']);
    const cycle = expect.stringMatching(/^nesting-too-deep.*inside its own view/);
    expect(errors()).toEqual([cycle, cycle]);
  });
});

describe('a ViewModel child', () => {
  it('is active while it is shown, and is never disposed or released', () => {
    const log = [];
    const [a, b] = [new Screen('a', log), new Screen('b', log)];
    own(a, () => log.push('released'));
    const { root, vm, $ } = view(slot, { child: a });
    expect($('h1').className).toBe('active');
    act(() => (vm.child = b));
    act(() => (vm.child = a));
    unbind(root);
    expect(log).toEqual(['+a', '-a', '+b', '-b', '+a', '-a']);
    expect([a.disposed, b.disposed]).toEqual([false, false]);
  });

  it.each([bind, mount])('follows its view out of the document and back', async (start) => {
    const log = [];
    const root = markup(slot);
    const vm = observable({ child: new Screen('a', log) });
    root.remove();
    start(root, vm);
    await task();
    expect(log).toEqual([]);
    document.body.append(root);
    await task();
    root.remove();
    await task();
    expect(log.splice(0)).toEqual(['+a', '-a']);

    // The child that was replaced meanwhile is not woken on its way out.
    act(() => (vm.child = new Screen('b', log)));
    document.body.append(root);
    await task();
    expect([log, root.textContent]).toEqual([['+b'], 'b']);
  });

  it('is deactivated when its view leaves in the action that showed it', async () => {
    const child = new Screen('a');
    act(() => view(slot, { child }).root.remove());
    await task();
    expect(child.log).toEqual(['+a', '-a']);
  });

  it('stays active until the last of its views goes', () => {
    const child = new Screen('a');
    const { vm } = view(`${slot}<template data-bind="view: other"></template>`, {
      child,
      other: child,
    });
    act(() => (vm.child = null));
    expect(child.log).toEqual(['+a']);
    act(() => (vm.other = null));
    expect(child.log).toEqual(['+a', '-a']);
  });

  it('is freed with its elements once it is replaced, though its class is shown again', async () => {
    const store = observable({ user: 'Ada' });
    class Page extends ViewModel {
      constructor() {
        super();
        makeViewModel(this);
      }
      get title() {
        return store.user;
      }
    }
    defineView(Page, html`<p data-bind="text: title"></p>`);
    const { vm, root } = view(slot, { child: new Page() });
    const refs = () => [new WeakRef(vm.child), new WeakRef(root.firstChild)];
    const left = refs();
    await collectGarbage();
    const before = diagnostics();
    act(() => (vm.child = new Page()));
    const shown = refs();

    await collectGarbage();
    expect([...left, ...shown].map((ref) => !!ref.deref())).toEqual([false, false, true, true]);
    expect(diagnostics()).toEqual(before);
    act(() => (store.user = 'Grace'));
    expect(root.textContent).toBe('Grace');
  });
});

describe('a mistake with views', () => {
  it('names a class with no view, and takes the child before it away', () => {
    const { root, vm } = view(slot, { child: new Screen('a') });
    act(() => (vm.child = new (class Invoice {})()));
    expect(errors()).toEqual([
      'missing-view: <template data-bind="view: child">: Invoice has no view. Call defineView(Invoice, html`…`) before it is shown.',
    ]);
    expect(root.textContent).toBe('');
  });

  it.each([
    ['<template data-bind="view.compcat: a">', /^missing-view.*"compcat".*mean "view.compact"/],
    ['<template data-bind="view: plain">', /^missing-view.*A plain object/],
    ['<template data-bind="view: a.city">', /^invalid-binding.*an object, but got "Oslo"/],
    ['<template data-bind="view.compact: a">Text', /^invalid-binding.*its own view/],
    ['<template data-bind="view: a; if: plain">', /^invalid-binding.*only one of if and view/],
    ['<p data-bind="view: a">', /^invalid-binding.*goes on a <template>/],
    ['<template data-bind="view: a"><p data-bind="text: $parent.a">', /^unknown-path.*no \$parent/],
  ])('is named for %s', (text, expected) => {
    view(text, { a: new Address('Oslo'), plain: {} });
    expect(errors()).toEqual([expect.stringMatching(expected)]);
  });

  it("is found in a child's paths as in a root's, once for all its class", () => {
    view(
      '<template data-bind="each: rows"><template data-bind="view: $item"><p data-bind="text: town"></p></template></template>',
      { rows: [new Address(), new Address()] },
    );
    expect(errors()).toEqual([expect.stringContaining('Address has no "town"')]);
  });

  it.each([
    [() => defineView(new Address(), html`<p></p>`), /type must be a class/],
    [() => defineView(Address, '<p></p>'), /template must be html`…` or a <template>/],
    [() => defineView(Address, null), /selector/],
    [() => defineView(Address, document.createElement('p')), /a <template>/],
    [() => defineView(Address, html`<p></p>`, 'two words'), /variant must be a name/],
    [() => html('<p></p>'), /is a template tag/],
    [() => html(['<p></p>']), /is a template tag/],
    [() => html(Object.freeze(Object.assign(['<p>'], { raw: ['<p>'] }))), /is a template tag/],
    [() => html`<p>${'text'}</p>`, /takes no \$\{values\}/],
    [() => html`C:\users`, /backslash/],
  ])('is thrown by %s', (call, message) => {
    expect(call).toThrow(message);
  });
});
