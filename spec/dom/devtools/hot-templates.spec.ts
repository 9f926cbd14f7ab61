import { afterEach, beforeEach, expect, it } from 'vitest';
import { makeViewModel, ViewModel } from 'weakbind';
import { hotTemplates } from 'weakbind/devtools';
import { defineView, html } from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { hotViews } from '../../../lib/dom/views/define-view.js';
import { act, errors, task, type, view } from '../view.js';

class Editor extends ViewModel {
  name = 'Ada';
  child: Editor | null = null;
  activations = 0;
  constructor() {
    super();
    makeViewModel(this);
  }
  onActivate() {
    this.activations++;
  }
}

class Footer {}

let templates;
const edit = (markup: string) => templates.update({ editor: markup });
const show = (state) => view('<template data-bind="view: screen"></template>', state);

beforeEach(() => {
  templates = hotTemplates();
  const editor = html`<input data-bind="value: name" /><template
      data-bind="view: child"
    ></template>`;
  defineView(Editor, templates.track('editor', editor));
  defineView(Footer, templates.track('footer', html`<footer></footer>`));
});
afterEach(() => delete hotViews.keyOf);

it('draws each view of the edited markup again, over the same view model, and no other', () => {
  const screens = [new Editor(), new Footer(), new Editor()];
  const { all, $, texts } = view(
    '<template data-bind="each: screens"><template data-bind="view: $item"></template></template>',
    { screens },
  );
  const footer = $('footer');
  type(all('input')[1], 'Bo');
  edit('<b data-bind="text: name"></b>');
  expect([texts('b'), all('input')]).toEqual([['Ada', 'Bo'], []]);
  expect($('footer')).toBe(footer);
  act(() => (screens[0].name = 'Cy'));
  expect(texts('b')).toEqual(['Cy', 'Bo']);
});

it('keeps the view models active meanwhile, nested ones too, and ends those that it drops', () => {
  const screen = new Editor();
  act(() => (screen.child = new Editor()));
  const { texts } = show({ screen });
  edit('<b data-bind="text: activations"></b><template data-bind="view: child"></template>');
  expect(texts('b')).toEqual(['1', '1']);
  edit('<b></b>');
  expect([screen.active, screen.child.active]).toEqual([true, false]);
});

it('recovers from a mistake at the next edit', () => {
  const { texts } = show({ screen: new Editor() });
  edit('<b data-bind="text: nmae"></b>');
  expect(errors()).toEqual([expect.stringContaining('Editor has no "nmae"')]);
  edit('<b data-bind="text: name"></b>');
  expect(texts('b')).toEqual(['Ada']);
});

it('draws a view that is out of the document when it comes back', async () => {
  const screen = new Editor();
  const { root, texts } = view('<template data-bind="view: holder.screen"></template>', {
    holder: new (class {
      screen = screen;
    })(),
  });
  root.remove();
  edit('<b data-bind="text: name"></b>');
  document.body.append(root);
  await task();
  expect(texts('b')).toEqual(['Ada']);
});

it('gives the edit to a literal that runs only after it', () => {
  class Late {}
  templates.update({ late: '<b>New</b>' });
  defineView(Late, templates.track('late', html`<b>Old</b>`));
  expect(show({ screen: new Late() }).texts('b')).toEqual(['New']);
});

it('frees the views that an edit replaces, and those that leave', async () => {
  const kept = show({ screen: new Editor() });
  const refs = (() => {
    const { root, vm } = show({ screen: new Editor() });
    const gone = [kept.$('input'), root, vm.screen].map((it) => new WeakRef(it));
    edit('<b data-bind="text: name"></b>');
    root.remove();
    return gone;
  })();
  const control = new WeakRef(kept.$('b'));
  await collectGarbage();
  expect(refs.map((it) => it.deref())).toEqual([undefined, undefined, undefined]);
  expect(control.deref().textContent).toBe('Ada');
});
