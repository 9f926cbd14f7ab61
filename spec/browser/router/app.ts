// Runs in the page. At /hash it keeps its address in the hash, and elsewhere in the path.
import { configure, runInAction } from 'mobx';
import { AsyncCommand, makeViewModel } from 'weakbind';
import { defineView, html, mount } from 'weakbind/dom';
import { Router } from 'weakbind/router';

configure({ enforceActions: 'always' });
const inHash = location.pathname === '/hash';
const $ = (selector) => document.querySelector(selector);
/** Waits until the test calls the global function of that name. */
const gate = (name) => new Promise((resolve) => (globalThis[name] = resolve));

/** A long page, whose content comes late. */
class Article {
  isLoaded = false;

  constructor(readonly pageTitle: string) {
    makeViewModel(this);
    setTimeout(() => runInAction(() => (this.isLoaded = true)), 50);
  }
}
defineView(
  Article,
  html`<h1 data-bind="text: pageTitle"></h1>
    <template data-bind="if: isLoaded">
      <p data-bind="style.height: '2000px'"></p>
      <h2 id="café">Notes</h2>
      <button>After</button>
      <p data-bind="style.height: '3000px'"></p>
    </template>`,
);

class Editor {
  readonly pageTitle = 'editor';
  text = '';
  saved = '';
  readonly save = new AsyncCommand(this, async (_, { update }) => {
    await gate('endSave');
    update(() => (this.saved = this.text));
  });

  constructor() {
    makeViewModel(this);
  }

  get isDirty() {
    return this.text !== this.saved;
  }
}
defineView(
  Editor,
  html`<input data-bind="value: text" autofocus /><textarea
      data-bind="value.change: text"
    ></textarea>`,
);

let question;
const router = new Router(
  globalThis,
  {
    '/article/:name': ({ params }) => new Article(params.name),
    '/editor': () => new Editor(),
    '/slow': () => gate('endSlow').then(() => new Article('slow')),
  },
  {
    history: inHash ? 'hash' : 'path',
    confirmLeave: (_, signal) => {
      question = signal;
      return gate('answer');
    },
  },
);

for (const path of ['/article/a', '/article/b', '/editor', '/slow', '#café']) {
  const link = $('nav').appendChild(document.createElement('a'));
  link.href = inHash && path.startsWith('/') ? `#${path}` : path;
  link.id = link.textContent = path.split('/').at(-1).replace('#café', 'notes');
}
$('nav').style.position = 'fixed';
$('nav').style.right = '0';
mount($('main'), { router });

Object.assign(globalThis, {
  $,
  router,
  /** The address, the title, what is typed, and whether a question is open. */
  state: () =>
    [
      inHash ? location.hash.slice(1) : location.pathname + location.hash,
      document.title,
      $('input')?.value,
      question?.aborted === false && '?',
    ]
      .filter(Boolean)
      .join(' '),
});
