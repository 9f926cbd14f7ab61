import { observableRef } from 'mobx';
import { AsyncCommand, diagnostics, listen, makeViewModel, ViewModel } from 'weakbind';
import { ConfirmDialog, type Question } from './confirm-dialog.js';
import { historyPosition, ignoreLinkToHere } from './history-position.js';
import { findRoute, routes, type Route } from './routes.js';
import type { Host, Screen } from './screen.js';
import { SourceViewer } from './source-viewer.js';
import { Theme } from './theme.js';
import { every } from './time.js';

const discardChanges: Question = {
  title: 'Discard your changes?',
  detail: 'What you changed on this screen has not been saved.',
  yes: 'Discard',
  no: 'Keep editing',
};

/** The frame around the pages, and the router. Its markup is `index.html`. */
export class Shell extends ViewModel implements Host {
  route: Route | undefined = undefined;
  /** To leave a screen, the shell puts another here, and that is all. */
  screen: Screen | undefined = undefined;
  records = diagnostics();
  headingFocused = false;
  readonly theme = new Theme();
  readonly source = new SourceViewer();
  readonly dialog = new ConfirmDialog();
  /** The entry of the history that the screen stands for. */
  #shown: { hash?: string; position: number } = { position: 0 };

  /** With `restart`, neither a slow page nor an open question outlasts a later address. */
  readonly navigate = new AsyncCommand(
    this,
    async (hash: string, { signal, update }) => {
      this.dialog.answer(false);
      const entry = { hash, position: historyPosition() };
      if (hash === this.#shown.hash) {
        this.#shown = entry;
        return;
      }
      const { route, path } = findRoute(hash);
      if (route === this.route && this.screen?.follow) {
        this.#shown = entry;
        this.screen.follow(path);
        return;
      }

      const page = await route.load();
      signal.throwIfAborted();
      const mayLeave = !this.screen?.isDirty || (await this.dialog.ask(discardChanges));
      update(() => {
        if (!mayLeave) return history.go(this.#shown.position - entry.position);
        this.#shown = entry;
        this.#show(route, page.open(path, this));
      });
    },
    { concurrency: 'restart' },
  );

  constructor() {
    super();
    makeViewModel(this, { route: observableRef, records: observableRef });
  }

  get title() {
    return this.route ? `${this.route.title} · weakbind` : 'weakbind';
  }

  get links() {
    return routes.map((route) => ({
      title: route.title,
      icon: route.icon,
      href: `#/${route.name}`,
      current: route === this.route ? 'page' : undefined,
    }));
  }

  go(hash: string) {
    location.hash = hash;
  }

  count() {
    this.records = diagnostics();
  }

  /** In place of following the link, whose fragment would be taken for a page's address. */
  skip() {
    this.headingFocused = true;
  }

  protected override onActivate(scope: object) {
    every(scope, 250, () => this.count());
    listen(scope, window, 'hashchange', () => this.navigate.execute(location.hash));
    listen(scope, window, 'click', ignoreLinkToHere);
    listen(scope, window, 'beforeunload', (event) => {
      if (this.screen?.isDirty) event.preventDefault();
    });
    void this.navigate.execute(location.hash);
  }

  #show(route: Route, screen: Screen) {
    this.headingFocused = this.route !== undefined;
    this.route = route;
    this.screen = screen;
    window.scrollTo(0, 0);
  }
}
