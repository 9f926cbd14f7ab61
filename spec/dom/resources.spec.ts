import { observable } from 'mobx';
import { describe, expect, it } from 'vitest';
import { AsyncCommand, Interaction, makeViewModel, weakAutorun } from 'weakbind';
import { bind, mount } from 'weakbind/dom';
import { alive, dropped } from '../lifetime/fixtures.js';
import { createApi, Page } from '../resources/loads.js';
import { act, fire, markup, task } from './view.js';

describe('a Resource', () => {
  const html = `<h1 data-bind="text: article.value.title"></h1>
    <button data-bind="command: article.reload"></button>`;

  it('loads while its view is in the document', async () => {
    const api = createApi();
    const root = markup(html);
    mount(root, new Page(api));
    await task();
    await api.answer({ title: 'A' });
    expect(root.textContent.trim()).toBe('A');
    await api.go('b');
    root.remove();
    await api.go('c');
    expect(api.log()).toBe('a b-');
    document.body.append(root);
    await task();
    root.querySelector('button').click();
    await api.answer({ title: 'C' });
    expect([api.log(), root.textContent.trim()]).toEqual(['a b- c- c', 'C']);
  });

  it('is freed with a removed view, though its request never ends', async () => {
    const api = createApi();
    const show = () => {
      const page = new Page(api);
      mount(markup(html), page);
      return page;
    };
    const refs = [dropped(show), dropped(show)];
    await task();
    document.body.firstElementChild.remove();
    await task();
    expect([await alive(...refs), api.log()]).toEqual([[false, true], 'a- a']);
  });
});

describe('an Interaction', () => {
  const html = `<dialog data-bind="open.modal: confirm.isOpen">
    <p data-bind="text: confirm.question"></p>
    <button data-bind="on.click: confirm.answer(true)"></button></dialog>`;

  class Editor {
    readonly confirm = new Interaction(this);
    readonly erase = new AsyncCommand(this, () => this.confirm.ask('Erase it?'));
    constructor() {
      makeViewModel(this);
    }
  }

  /** The answer, if the command has it by the next task. */
  const answerOf = (outcome) =>
    Promise.race([outcome.then(({ value }) => value), task().then(() => 'waiting')]);

  it('is shown and answered by a dialog', async () => {
    const [root, editor] = [markup(html), new Editor()];
    mount(root, editor);
    const outcome = editor.erase.execute();
    const dialog = root.querySelector('dialog');
    expect([dialog.hasAttribute('open'), root.textContent.trim()]).toEqual([true, 'Erase it?']);
    root.querySelector('button').click();
    expect([await answerOf(outcome), dialog.hasAttribute('open')]).toEqual([true, false]);
  });

  it('is dismissed when the user closes the dialog', async () => {
    const [root, editor] = [markup(html), new Editor()];
    mount(root, editor);
    const outcome = editor.erase.execute();
    root.querySelector('dialog').removeAttribute('open');
    fire(root.querySelector('dialog'), 'close');
    expect(await answerOf(outcome)).toBeUndefined();
  });

  it.each([
    ['shows it', html, () => {}],
    ['does not show it', '', () => {}],
    [
      'is not its only observer',
      html,
      (editor) => weakAutorun(editor, () => editor.confirm.isOpen),
    ],
  ])('is dismissed while the last view, which %s, is away', async (_, html, prepare) => {
    const [roots, editor] = [[markup(html), markup(html)], new Editor()];
    prepare(editor);
    for (const root of roots) mount(root, editor, { dispose: false });
    const outcome = editor.erase.execute();
    roots[0].remove();
    expect(await answerOf(outcome)).toBe('waiting');
    roots[1].remove();
    expect(await answerOf(outcome)).toBeUndefined();
    expect(await answerOf(editor.erase.execute())).toBeUndefined();
    document.body.append(roots[0]);
    await task();
    expect(await answerOf(editor.erase.execute())).toBe('waiting');
  });

  it('counts a child view as a view', async () => {
    const editor = new Editor();
    const shell = observable({ child: editor });
    bind(markup('<template data-bind="view: child"><p></p></template>'), shell);
    const outcome = editor.erase.execute();
    mount(markup(''), editor, { dispose: false }).dispose();
    expect(await answerOf(outcome)).toBe('waiting');
    act(() => (shell.child = null));
    expect(await answerOf(outcome)).toBeUndefined();
  });

  it('is dismissed when it is asked of a view that only bind knew, and that has left', async () => {
    const [root, editor] = [markup(html), new Editor()];
    bind(root, editor);
    await task();
    root.remove();
    expect(await answerOf(editor.erase.execute())).toBeUndefined();
  });

  it('lets a view model whose command waits for it be freed with its view', async () => {
    const show = () => {
      const editor = new Editor();
      mount(markup(html), editor);
      void editor.erase.execute();
      return editor;
    };
    const refs = [dropped(show), dropped(show)];
    document.body.firstElementChild.remove();
    await task();
    expect(await alive(...refs)).toEqual([false, true]);
    expect(refs[1].deref().confirm.isOpen).toBe(true);
  });
});
