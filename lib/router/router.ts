import { observable, runInAction } from 'mobx';
import { report } from '../lifetime/error-handler.js';
import { hold, own } from '../lifetime/own.js';
import { abort } from '../lifetime/signal-watch.js';
import type { Subscription } from '../lifetime/subscription.js';
import { checkOptions, checkOwner, describe } from '../support/arguments.js';
import { refuse, suspectOptions } from '../support/arguments.js';
import { explains, hint } from '../support/explanations.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { AddressBar, type Routing } from './address-bar.js';
import { memoryAddress, type Address, type Move } from './address.js';
import { askToLeave, confirmInBrowser, isDirty, type ConfirmLeave } from './leaving.js';
import { checkUrl, match, redirect, Redirect, RouteTable } from './routes.js';
import type { Match, Route } from './routes.js';
import { checkScreen, discardScreen, keep, takeScreen, type Screen } from './screen.js';

/** Options of a `Router`. */
export interface RouterOptions {
  /** Where the URL is kept: in the path, after a `#`, or in memory, which needs no DOM. Default `'path'`. */
  history?: 'path' | 'hash' | 'memory';
  /** The folder that a `'path'` app is served from. Links include it, and the router's paths do not. */
  base?: string;
  /**
   * Asks whether to leave a screen that `isDirty`. `signal` aborts when the answer is no longer needed.
   * Default: the browser's `confirm`.
   */
  confirmLeave?: (
    screen: object,
    signal: AbortSignal,
  ) => boolean | undefined | PromiseLike<boolean | undefined>;
}

/** One attempt to change the address, with its redirects. */
interface Navigation {
  readonly controller: AbortController;
  readonly move: Move;
  readonly force: boolean;
  /** Whether the user has agreed to lose the changes. */
  hasConsent: boolean;
}

const maxRedirects = 20;
const byReference = { deep: false };

/**
 * Shows a screen, which is any view model, for each address. It follows links, Back and Forward for as
 * long as its owner lives, and disposes and releases each screen that is left. Routes run untracked,
 * with `this` set to the owner.
 *
 * @example
 * ```ts
 * readonly router: Router = new Router(this, {
 *   '/': () => new Home(),
 *   '/article/:slug': ({ params }) => new Article(params.slug),
 *   '/settings': ({ redirect }) => (session.user ? new Settings() : redirect('/login')),
 *   '*': () => new NotFound(),
 * });
 * ```
 */
export class Router<P extends string = string> {
  readonly #screen = observable.box<Screen | undefined>(undefined, byReference);
  readonly #href = observable.box('');
  readonly #isNavigating = observable.box(false);
  readonly #error = observable.box<unknown>(undefined, byReference);

  /** Held strongly: a router is a part of its owner, not a subscriber. */
  readonly #owner: object;
  readonly #routes: RouteTable;
  readonly #confirmLeave: ConfirmLeave;
  readonly #address: Address;
  /** Closed once the owner is released. */
  readonly #life: Subscription;
  /** The newest navigation, until it ends. */
  #navigation: Navigation | undefined;
  /** The key of the match that gave the screen on show, and the router's charge of that screen. */
  #key: string | undefined;
  #charge: Subscription | undefined;
  #hasStarted = false;

  constructor(owner: object, routes: { [Pattern in P]: Route<Pattern> }, options?: RouterOptions) {
    checkOwner(owner);
    this.#routes = new RouteTable(routes);
    checkOptions(options, { base: 'string', confirmLeave: 'function' });
    if (explains) suspectOptions(options, ['history', 'base', 'confirmLeave']);
    const { history = 'path', base = '/', confirmLeave = confirmInBrowser } = options ?? {};
    if (!['path', 'hash', 'memory'].includes(history)) {
      refuse('invalid-option', 'options.history', '"path", "hash" or "memory"', history);
    }
    if (history !== 'memory' && typeof window === 'undefined') {
      refuse('invalid-option', 'options.history', '"memory" where there is no window', history);
    }
    this.#owner = owner;
    this.#confirmLeave = confirmLeave.bind(owner);
    const routing: Routing = {
      screen: () => this.#screen.get(),
      hasRoute: (url) => (this.#routes.find(url.pathname)?.pattern ?? '*') !== '*',
      navigate: (url, move) => void this.#navigate(url, move),
    };
    this.#address =
      history === 'memory'
        ? memoryAddress()
        : new AddressBar(this, routing, history === 'hash', base);
    this.#life = hold(this, () => runInAction(() => this.#end()));
    own(owner, this);

    const url = this.#address.read();
    runInAction(() => this.#href.set(url.href));
    void this.#navigate(url, 'follow');
  }

  /** The view model on show. It stays until the next one is made. `undefined` before the first. */
  get screen(): object | undefined {
    return this.#screen.get();
  }

  /** The address of that screen, without `base`. It is a copy, so you can change it and `go` there. */
  get url(): URL {
    return new URL(this.#href.get());
  }

  /** Whether a navigation is under way: its route is at work, or its question is open. */
  get isNavigating(): boolean {
    return this.#isNavigating.get();
  }

  /** Why the last navigation failed. It clears when another starts. */
  get error(): unknown {
    return this.#error.get();
  }

  /**
   * Goes to a URL, which may be relative to `url`, and resolves to whether it arrived. It never
   * rejects. `replace` adds no entry to the history. `force` asks no question, and runs the route even
   * if its screen is shown, as a sign-out needs. Bound.
   */
  readonly go = (
    url: string | URL,
    options?: { replace?: boolean; force?: boolean },
  ): Promise<boolean> => {
    checkUrl(url);
    checkOptions(options, { replace: 'boolean', force: 'boolean' });
    if (explains) suspectOptions(options, ['replace', 'force']);
    const move = options?.replace || !this.#hasStarted ? 'replace' : 'push';
    return this.#navigate(String(url), move, options?.force);
  };

  /** Whether `url` has that path, or with `/*` at its end, one below it too. Observable and bound. */
  readonly isAt = (path: string): boolean => {
    if (typeof path !== 'string') refuse('invalid-argument', 'path', 'a string', path);
    return !!match(path, this.url.pathname, false);
  };

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  #end(): void {
    this.#setNavigation(undefined);
    this.#screen.set(undefined);
    this.#charge = undefined;
  }

  #navigate(to: string | URL, move: Move, force = false): Promise<boolean> {
    if (this.#life.closed || !this.#address.isActive) return Promise.resolve(false);
    const controller = new AbortController();
    const navigation = { controller, move, force, hasConsent: force };
    return new Promise((resolve) => {
      // At once, even if the route never settles.
      controller.signal.addEventListener('abort', () => resolve(false));
      this.#setNavigation(navigation);
      this.#run(navigation, to).then(
        (arrived) => (arrived ? resolve(true) : this.#giveUp(navigation)),
        (error) => this.#giveUp(navigation, { error }),
      );
    });
  }

  /** Aborts the navigation that was under way. */
  #setNavigation(next: Navigation | undefined): void {
    const previous = this.#navigation;
    this.#navigation = next;
    runInAction(() => {
      this.#isNavigating.set(!!next);
      if (next) this.#error.set(undefined);
      if (previous) abort(previous.controller);
    });
  }

  #isWanted(navigation: Navigation): boolean {
    return navigation === this.#navigation && this.#address.isActive;
  }

  /** Follows the routes to a screen, and shows it. Says whether it did. */
  async #run(navigation: Navigation, to: string | URL): Promise<boolean> {
    let url = runInAction(() => new URL(to, this.url));
    // This always waits, so the owner is built before a route runs.
    await (navigation.move === 'follow' ? undefined : this.#address.restore());
    this.#hasStarted = true;

    for (let redirects = 0; this.#isWanted(navigation); redirects++) {
      const found = this.#find(url, redirects);
      if (found.key === this.#key && !navigation.force) return this.#arrive(navigation, url, found);
      if (this.#mustAsk(navigation) && !(await this.#ask(navigation))) break;
      if (!this.#isWanted(navigation)) break;
      const result = await this.#call(found, url, navigation.controller.signal);
      if (!(result instanceof Redirect)) return this.#show(navigation, url, found, result);
      url = new URL(result.to, url);
    }
    return false;
  }

  #find(url: URL, redirects: number): Match {
    if (!this.#address.includes(url)) {
      const message = `${describe(url.href)} is not in this app.`;
      throw new WeakbindError('unknown-route', message + hint('To go there, use location.assign.'));
    }
    const path = describe(url.pathname);
    if (redirects > maxRedirects) {
      const message = `More than ${maxRedirects} redirects came in a row, the last to ${path}.`;
      throw new WeakbindError('redirect-loop', message + hint('Let one of them give a screen.'));
    }
    const found = this.#routes.find(url.pathname);
    if (found) return found;
    const message = `No route matches ${path}.`;
    throw new WeakbindError('unknown-route', message + hint('Add one for it, or for "*".'));
  }

  #call({ route, params }: Match, url: URL, signal: AbortSignal): unknown {
    const context = { params: { ...params }, url: new URL(url), signal, redirect, keep };
    return runInAction(() => route.call(this.#owner, context));
  }

  async #show(navigation: Navigation, url: URL, found: Match, screen: unknown): Promise<boolean> {
    try {
      // The user may have typed while the route was at work.
      while (this.#mustAsk(navigation)) if (!(await this.#ask(navigation))) return false;
      if (!this.#isWanted(navigation)) return false;
      checkScreen(screen, found.pattern);
      return this.#arrive(navigation, url, found, screen);
    } finally {
      runInAction(() => discardScreen(screen));
    }
  }

  #mustAsk(navigation: Navigation): boolean {
    return this.#isWanted(navigation) && !navigation.hasConsent && isDirty(this.#shown());
  }

  /** Says whether the navigation may go on. A screen that turns clean gives no consent for later. */
  async #ask(navigation: Navigation): Promise<boolean> {
    const { signal } = navigation.controller;
    const answer = await askToLeave(this.#shown()!, this.#confirmLeave, signal);
    navigation.hasConsent = answer === 'yes';
    return answer !== 'no';
  }

  #shown(): Screen | undefined {
    return runInAction(() => this.#screen.get());
  }

  /** In one action, so the screen that is left has ended before it could react to the new `url`. */
  #arrive({ move }: Navigation, url: URL, { key }: Match, screen = this.#shown()!): true {
    runInAction(() => {
      const isNewScreen = screen !== this.#screen.get();
      this.#address.arrive(url, move, isNewScreen);
      // A `go` from here on, such as in a clean-up, is a navigation of its own.
      this.#navigation = undefined;
      // The screen first, so that the old one's view is gone before its bindings read the new `url`.
      this.#screen.set(screen);
      this.#isNavigating.set(false);
      this.#key = key;
      this.#href.set(url.href);
      if (!isNewScreen) return;
      const left = this.#charge;
      this.#charge = takeScreen(this, screen);
      left?.dispose();
    });
    return true;
  }

  /** Ends a navigation that was refused or has failed. One that was overtaken has ended already. */
  #giveUp(navigation: Navigation, failure?: { error: unknown }): void {
    if (navigation !== this.#navigation) return;
    runInAction(() => {
      if (this.#address.isActive) void this.#address.restore();
      this.#setNavigation(undefined);
      if (!failure) return;
      this.#error.set(failure.error);
      report(failure.error);
    });
  }
}
