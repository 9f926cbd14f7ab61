import { listen } from '../events/listen.js';
import { hold } from '../lifetime/own.js';
import { releaseAll } from '../lifetime/owner-record.js';
import { weakReaction } from '../view-model/weak-reaction.js';
import { rootOf, type Address, type Move } from './address.js';
import { destinationOf } from './links.js';
import type { Screen } from './screen.js';
import { autofocus, endEdit, moveFocus, placeWhenDrawn, scrollPosition } from './viewport.js';
import { scrollToFragment, scrollToPosition, type Position } from './viewport.js';

/** What the address bar needs of its router. */
export interface Routing {
  screen(): Screen | undefined;
  /** Whether a link to this URL is the app's to follow. */
  hasRoute(url: URL): boolean;
  navigate(url: URL, move: Move): void;
}

/** What is kept in `history.state`, under the name `weakbind`. */
interface Entry {
  /** Counts up along the history, so that `history.go` can undo a move. */
  readonly index: number;
  readonly scroll?: Position;
}

/** A browser may drop a `history.go` in silence, so it is awaited only for this many milliseconds. */
const patience = 1000;

/** The number of the newest address bar, which is the one that acts. */
let newest = 0;

/** The browser's address, with its links, Back and Forward, title, scroll and focus. */
export class AddressBar implements Address {
  readonly #number = ++newest;
  readonly #routing: Routing;
  readonly #inHash: boolean;
  /** With no slash at its end. */
  readonly #base: string;
  /** The index of the browser's entry, and that of the screen's. They differ while Back is decided. */
  #current = readEntry()?.index ?? 0;
  #shown = this.#current;
  /** The browser's URL at the last arrival. None before the first. */
  #shownHref: string | undefined;
  /** Where each entry was left. After Back, it is too late to write that into the entry's state. */
  readonly #positions = new Map<number, Position>();
  /** Whether the browser is scrolling to a fragment by itself, and the position before is saved. */
  #isJumping = false;
  /** The `history.go` that is under way. */
  #undo: { done: Promise<void>; finish(): void } | undefined;
  /** The owner of the wait for a screen's content. The page holds it, so it reaches nothing else. */
  readonly #placing = {};

  constructor(router: object, routing: Routing, inHash: boolean, base: string) {
    this.#routing = routing;
    this.#inHash = inHash;
    this.#base = new URL(base, `${rootOf(location)}/`).pathname.replace(/\/$/, '');
    writeEntry(readEntry() ?? { index: this.#current });
    hold(router, this.#placing);

    const { title } = document;
    weakReaction(
      router,
      () => routing.screen()?.pageTitle,
      (pageTitle) => this.isActive && (document.title = pageTitle ?? title),
    );
    listen(router, window, 'click', (event) => this.isActive && this.#onClick(event));
    listen(router, window, 'popstate', () => this.isActive && this.#onMove());
    // Phones send no `beforeunload`, and at `pagehide` some browsers no longer keep the state.
    listen(router, window, 'pagehide', () => this.isActive && this.#saveScroll());
    listen(router, window, 'beforeunload', (event) => {
      if (!this.isActive) return;
      this.#saveScroll();
      endEdit();
      if (routing.screen()?.isDirty) event.preventDefault();
    });
  }

  get isActive(): boolean {
    return this.#number === newest;
  }

  read(): URL {
    const url = new URL(location.href);
    return this.#toApp(url) ?? (this.#inHash ? appUrl(`/${url.hash}`) : url);
  }

  includes(url: URL): boolean {
    return rootOf(url) === rootOf(location);
  }

  restore(): Promise<void> | undefined {
    // Never with a distance of zero, which reloads the page.
    if (!this.#undo && this.#current !== this.#shown) {
      let finish!: () => void;
      const done = new Promise<void>((resolve) => {
        const timer = setTimeout(() => finish(), patience);
        finish = () => {
          clearTimeout(timer);
          this.#undo = undefined;
          resolve();
        };
      });
      this.#undo = { done, finish };
      history.go(this.#shown - this.#current);
    }
    return this.#undo?.done;
  }

  arrive(url: URL, move: Move, isNewScreen: boolean): void {
    const isFirst = !this.#shownHref;
    const isSame = url.href === this.read().href;
    const saved = this.#positions.get(this.#current) ?? readEntry()?.scroll;
    const isReturn = move === 'follow' && isSame && (isFirst || this.#current !== this.#shown);
    if (!this.#isJumping && !isFirst) this.#positions.set(this.#shown, scrollPosition());
    this.#isJumping = false;

    if (move === 'push' && !isSame) {
      this.#saveScroll();
      history.pushState({ weakbind: { index: this.#current + 1 } }, '', this.#toBrowser(url));
      this.#current++;
    } else if (!isSame) {
      history.replaceState(history.state, '', this.#toBrowser(url));
    }
    history.scrollRestoration = 'manual';
    this.#shown = this.#current;
    this.#shownHref = location.href;

    // A screen that only mends its query may still be waiting for its old position.
    if (move === 'replace' && !isNewScreen && !url.hash) return;
    releaseAll(this.#placing);
    if (isNewScreen && !isFirst) {
      // Before the swap, so that the new screen's own `focus` binding has the last word.
      moveFocus(document.body);
      scrollToPosition([0, 0]);
    }
    if (isReturn && saved) placeWhenDrawn(this.#placing, scrollToPosition.bind(null, saved));
    else if (url.hash) placeWhenDrawn(this.#placing, scrollToFragment.bind(null, url.hash));
    else if (isNewScreen) placeWhenDrawn(this.#placing, autofocus);
  }

  #onClick(event: MouseEvent): void {
    const destination = destinationOf(event);
    if (!destination) return;
    const isFragment = destination.href.startsWith(`${location.href.split('#')[0]}#`);
    if (isFragment && !this.#inHash) {
      // The browser follows it, so that `:target` and `hashchange` work.
      this.#isJumping = destination.href !== location.href;
      this.#positions.set(this.#shown, scrollPosition());
      return;
    }
    // In a hash history, a plain fragment would take the place of the route.
    const url =
      this.#toApp(destination) ?? (isFragment && new URL(destination.hash || '#', this.read()));
    if (!url || !this.#routing.hasRoute(url)) return;
    event.preventDefault();
    this.#routing.navigate(url, 'push');
  }

  #onMove(): void {
    const entry = readEntry();
    // An entry with no state was made by a fragment. One for the same URL takes the old one's place.
    const isSameUrl = location.href === this.#shownHref && this.#current === this.#shown;
    this.#current = entry?.index ?? this.#current + (isSameUrl ? 0 : 1);
    if (!entry) {
      writeEntry({ index: this.#current });
      this.#positions.delete(this.#current);
    }
    const isUndone = this.#undo && this.#current === this.#shown;
    this.#undo?.finish();
    if (isUndone) return;
    endEdit();
    this.#routing.navigate(this.read(), 'follow');
  }

  #saveScroll(): void {
    if (this.#current !== this.#shown || !this.#shownHref) return;
    writeEntry({ index: this.#current, scroll: scrollPosition() });
  }

  /** The app's URL for one of the browser's, if that is in the app. */
  #toApp(url: URL): URL | undefined {
    const { pathname, search, hash } = url;
    if (!this.includes(url)) return undefined;
    if (this.#inHash) {
      const isThisPage = pathname === location.pathname && search === location.search;
      return isThisPage && hash.startsWith('#/') ? appUrl(hash.slice(1)) : undefined;
    }
    if (!`${pathname}/`.startsWith(`${this.#base}/`)) return undefined;
    return appUrl((pathname.slice(this.#base.length) || '/') + search + hash);
  }

  #toBrowser({ pathname, search, hash }: URL): string {
    const start = this.#inHash ? `${location.href.split('#')[0]}#` : rootOf(location) + this.#base;
    return start + pathname + search + hash;
  }
}

/** Joined, and not resolved, so that a path which starts with `//` names no other host. */
function appUrl(path: string): URL {
  return new URL(rootOf(location) + path);
}

function readEntry(): Entry | undefined {
  return (history.state as { weakbind?: Entry } | null)?.weakbind;
}

function writeEntry(entry: Entry): void {
  history.replaceState({ ...history.state, weakbind: entry }, '');
}
