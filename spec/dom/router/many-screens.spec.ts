import { observable, runInAction } from 'mobx';
import { expect, it } from 'vitest';
import { AsyncCommand, Interaction, Messenger, Resource } from 'weakbind';
import { defineView, html, mount } from 'weakbind/dom';
import { Router } from 'weakbind/router';
import { collectGarbage } from 'weakbind/testing';
import { markup, task } from '../view.js';

it('silences 50 screens that are left in mid-load and mid-question, and then frees them', async () => {
  class Ping {}
  const messenger = new Messenger();
  const session = observable({ language: 'en' });
  const [heard, requests, refs] = [[], [], []];

  class Screen {
    readonly page = new Resource(this, ({ signal }) => {
      const name = `${this.id} ${session.language}${router.url.search}`;
      // The network holds what waits for it.
      return new Promise((resolve) => requests.push({ name, signal, resolve }));
    });
    readonly confirm = new Interaction(this);
    readonly erase = new AsyncCommand(this, () => this.confirm.ask('Erase?'));

    constructor(readonly id: string) {
      refs.push(new WeakRef(this));
      messenger.on(this, Ping, () => heard.push(this.id));
    }
  }
  defineView(
    Screen,
    html`<p data-bind="text: page.value"></p>
      <button data-bind="command: erase"></button>
      <dialog data-bind="open.modal: confirm.isOpen"></dialog>`,
  );
  const router = new Router(
    {},
    { '/:id': ({ params }) => new Screen(params.id) },
    { history: 'memory' },
  );
  const root = markup('<template data-bind="view: router.screen"></template>');
  mount(root, { router });

  for (let id = 0; id <= 50; id++) {
    await router.go(`/${id}?from=${id}`);
    await task();
    root.querySelector('button').click();
    expect(root.querySelector('dialog').hasAttribute('open')).toBe(true);
  }
  await task();
  expect(requests.map(({ name }) => name)).toEqual(refs.map((_, id) => `${id} en?from=${id}`));

  messenger.send(new Ping());
  runInAction(() => (session.language = 'fr'));
  await task();
  const live = requests.filter(({ signal }) => !signal.aborted);
  expect([heard, requests.length, live.map(({ name }) => name)]).toEqual([
    ['50'],
    52,
    ['50 fr?from=50'],
  ]);

  await collectGarbage();
  expect(refs.flatMap((ref) => ref.deref()?.id ?? [])).toEqual(['50']);
  live[0].resolve('Bonjour');
  messenger.send(new Ping());
  await task();
  expect([root.querySelector('p').textContent, heard]).toEqual(['Bonjour', ['50', '50']]);
});
