import { getObserverTree, makeAutoObservable, observable } from 'mobx';
import { expect, it } from 'vitest';
import { RelayCommand } from 'weakbind';
import { Authorizer, Principal } from 'weakbind/claims';
import { mount } from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { act, markup, microtask, type } from './view.js';

const store = observable({ user: 'Ada', rows: [{ name: 'Tea' }] });
const authorizer = new Authorizer();
act(() => (authorizer.principal = Principal.from({ roles: ['editor'] })));

class Dialog {
  note = '';
  readonly erase = new RelayCommand(this, () => {}, { canExecute: () => this.mayErase });
  constructor(readonly close: () => void) {
    makeAutoObservable(this);
  }
  get greeting() {
    return `Hello, ${store.user}`;
  }
  get rows() {
    return store.rows.slice();
  }
  get mayErase() {
    return authorizer.principal.roles.includes('editor');
  }
}

function open(html: string) {
  const root = markup(html);
  const dialog = new Dialog(() => root.remove());
  mount(root, dialog);
  return { root: new WeakRef(root), dialog: new WeakRef(dialog) };
}

it.each([
  ['a getter over a store', '<b data-bind="text: greeting"></b>'],
  ['a command that reads claims', '<button data-bind="command: erase"></button>'],
  [
    'a getter in a row',
    '<template data-bind="each: rows"><b data-bind="text: $parent.greeting"></b></template>',
  ],
])('frees a closed dialog that holds its view and binds %s', async (_, html) => {
  const [closed, shown] = [open(html), open(html)];
  closed.dialog.deref().close();
  await collectGarbage();
  expect([closed.dialog.deref(), closed.root.deref()]).toEqual([undefined, undefined]);
  expect(shown.dialog.deref()).toBeInstanceOf(Dialog);
});

it('lets go of its sources a microtask after it leaves, and catches up at its return', async () => {
  const model = observable({ count: 0, note: '' });
  const root = markup('<b data-bind="text: count"></b><input data-bind="value: note">');
  mount(root, model);
  type(root.lastChild, 'kept');
  for (const count of [1, 2]) {
    root.remove();
    await microtask();
    expect(getObserverTree(model, 'count').observers).toBeUndefined();
    act(() => (model.count = count));
    document.body.append(root);
    await microtask();
    expect([root.textContent, root.lastChild.value]).toEqual([`${count}`, 'kept']);
  }
});

it('goes on following its model in a tree that was never in the document', async () => {
  const model = observable({ count: 0 });
  const root = document.createElement('b');
  root.dataset.bind = 'text: count';
  mount(root, model);
  await microtask();
  act(() => model.count++);
  expect(root.textContent).toBe('1');
});
