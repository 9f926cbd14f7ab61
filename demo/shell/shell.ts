import { observableRef } from 'mobx';
import { AsyncCommand, diagnostics, makeViewModel, ViewModel, weakWhen } from 'weakbind';
import { Router } from 'weakbind/router';
import { Confirmation, discardChanges } from './confirmation.js';
import { ignoreStrayDoubleClicks } from './double-click.js';
import { pages } from './pages.js';
import type { Screen } from './screen.js';
import { server } from './server.js';
import { SourceViewer } from './source-viewer.js';
import { Theme } from './theme.js';
import { every } from './time.js';

/** The frame around the pages. Its markup is `index.html`. */
export class Shell extends ViewModel {
  readonly pages = pages;
  readonly server = server;
  readonly theme = new Theme();
  readonly source = new SourceViewer();
  readonly confirm = new Confirmation(this);
  records = diagnostics();
  isHeadingFocused = false;

  /** Each page is a chunk of its own, which is loaded at the first visit. */
  readonly router: Router = new Router(
    this,
    {
      '/leak-lab': async () => (await import('../pages/leak-lab/page.js')).open(),
      '/staff': async ({ signal }) => (await import('../pages/staff/page.js')).open(signal),
      '/orders': async () => (await import('../pages/orders/page.js')).openList(),
      '/orders/:id': async ({ params, signal }) =>
        (await import('../pages/orders/page.js')).openEditor(params.id, this.router, signal),
      '/todos/*': async () => (await import('../pages/todos/page.js')).open(this.router),
      '/big-list': async () => (await import('../pages/big-list/page.js')).open(),
      '/work': async () => (await import('../pages/work/page.js')).open(),
      '/feed': async () => (await import('../pages/feed/page.js')).open(),
      '/face': async () => (await import('../pages/face/page.js')).open(),
      '/frameworks': async () => (await import('../pages/frameworks/page.js')).open(),
      '*': ({ redirect }) => redirect('/leak-lab'),
    },
    {
      history: 'hash',
      // If the save leaves the screen clean, the signal aborts and the router goes on unasked.
      confirmLeave: async (screen: Screen, signal) => {
        await weakWhen(this, () => !screen.isSaving, { signal });
        return this.confirm.ask(discardChanges, { signal });
      },
    },
  );

  readonly restoreSamples = new AsyncCommand(this, async (_, { signal }) => {
    const { page, screen } = this;
    const question = {
      title: 'Restore the samples?',
      detail: 'All that you have saved or changed on this page will be lost.',
      yes: 'Restore',
      no: 'Keep my data',
    };
    if (!(await this.confirm.ask(question, { signal })) || screen !== this.screen) return;
    await weakWhen(this, () => !screen?.isSaving); // or the save would undo it
    for (const store of screen?.stores ?? []) store.reset();
    await this.router.go(`/${page?.name}`, { replace: true, force: true });
  });

  constructor() {
    super();
    makeViewModel(this, { pages: false, records: observableRef });
    ignoreStrayDoubleClicks(this);
  }

  get screen(): Screen | undefined {
    return this.router.screen;
  }

  get stores() {
    return this.screen?.stores;
  }

  get page() {
    return pages.find(({ name }) => this.router.isAt(`/${name}/*`));
  }

  get title() {
    return this.page ? `${this.page.title} · weakbind` : 'weakbind';
  }

  get isWaitingForSave() {
    return this.router.isNavigating && this.screen?.isSaving;
  }

  count() {
    this.records = diagnostics();
  }

  /** In place of following the link, whose fragment would be taken for a page's address. */
  skip() {
    this.isHeadingFocused = true;
  }

  protected override onActivate(scope: object) {
    every(scope, 250, () => this.count());
  }
}
