import { isFlow, observable, runInAction, untracked, type IObservableValue } from 'mobx';
import { AsyncCommand } from '../commands/async-command.js';
import { isGenerator } from '../commands/command-core.js';
import { isHydrating, serverRendering } from '../commands/server-rendering.js';
import { abort } from '../lifetime/signal-watch.js';
import { afterReactions } from '../mobx/after-reactions.js';
import { resultOf, type Result } from '../mobx/change-counter.js';
import { knowsInternals } from '../mobx/internals.js';
import { checkHandler, checkOwner, hasMethod, refuse } from '../support/arguments.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { LoadInputs } from './load-inputs.js';
import { Observers } from './observers.js';

/** What the body of a `Resource` is given. */
export interface LoadContext {
  /** Aborts when this load is no longer wanted. */
  readonly signal: AbortSignal;
}

/** One call of the body. An abort takes `settle` away, so that the body's promise holds no owner. */
interface Load<T> {
  readonly controller: AbortController;
  settle?: (result: Result<T>) => void;
}

/**
 * Data that loads when it is first observed, and again when what its body read before the first
 * `await` changes. The newest load wins. A load is aborted when nothing observes the resource any
 * more, or the owner is released. For work that the user starts, use `AsyncCommand`.
 *
 * @example
 * ```ts
 * readonly article = new Resource(this, ({ signal }) => api.article(this.slug, signal));
 * // <h1 data-bind="text: article.value.title"></h1>
 * ```
 */
export class Resource<T> {
  /** Loads again, in place of any load under way, even if nothing observes the resource. */
  readonly reload: AsyncCommand;

  readonly #owner: object;
  readonly #body: (context: LoadContext) => T | PromiseLike<T>;
  readonly #observers: Observers;
  readonly #value = observable.box<T | undefined>();
  readonly #isLoading = observable.box(true);
  readonly #error = observable.box<unknown>(undefined, { deep: false });
  #inputs: LoadInputs | undefined;
  #load: Load<T> | undefined;
  /** Ends the run of `reload`, while there is one. */
  #endReload: ((result: Result<unknown>) => void) | undefined;
  /** Whether an observer should start a load: `'later'` is for new ones, and not those there now. */
  #due: 'now' | 'later' | undefined = 'now';
  /** Whether `value` was loaded for the inputs as they are now. */
  #isCurrent = false;
  #isInBody = false;
  /** Whether a server's view has read it, after which only `reload` loads. */
  #isOnServer = false;
  /** Whether an observer or an activation started the first load, which a server never does. */
  #startedInBrowser: boolean | undefined;

  constructor(owner: object, load: (context: LoadContext) => T | PromiseLike<T>) {
    checkOwner(owner);
    checkHandler(load, 'load', owner);
    if (isGenerator(load) || isFlow(load)) {
      const remedy = 'MobX does not track what a generator or a flow reads.';
      refuse('invalid-handler', 'load', 'a plain or async function', load, remedy);
    }
    this.#owner = owner;
    this.#body = load;
    this.#observers = new Observers(owner, () => this.#review());
    this.reload = new AsyncCommand(owner, (_, { signal }) => this.#reload(signal), {
      concurrency: 'restart',
      // The failure is in `error`.
      onError() {},
    });
  }

  /**
   * What was loaded last, observable all through. It stays while the next one loads, and after a
   * failed reload. A failure for changed inputs clears it.
   */
  get value(): T | undefined {
    return this.#read(this.#value, undefined);
  }

  /** Whether a load is under way, or waits only for an observer, as the first does. */
  get isLoading(): boolean {
    return this.#read(this.#isLoading, true);
  }

  /** Why the last load failed. It clears when a load starts. The error handler does not get it. */
  get error(): unknown {
    return this.#read(this.#error, undefined);
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  #read<V>(box: IObservableValue<V>, beforeFirstLoad: V): V {
    if (this.#startedInBrowser && isHydrating()) return beforeFirstLoad;
    this.#isOnServer ||= !!serverRendering.isReading;
    if (this.#isOnServer) return box.get();
    // With a MobX that weakbind knows, `renew` keeps the resource's own state from being an input.
    if (this.#isInBody && !knowsInternals()) return untracked(() => box.get());
    const isFirst = !this.#observers.atom;
    // The inputs hear of a release, which may come before the load has started.
    if (this.#observers.add() && isFirst) this.#openInputs();
    return box.get();
  }

  #openInputs(): LoadInputs {
    if (this.#inputs?.closed === false) return this.#inputs;
    return (this.#inputs = new LoadInputs(this.#owner, this.#observers, {
      onChange: () => runInAction(() => this.#expire()),
      onRelease: () =>
        runInAction(() => {
          this.#isCurrent = false;
          this.#halt();
        }),
    }));
  }

  /** The load starts later, since the action that changed an input may also remove the last observer. */
  #expire(): void {
    this.#isCurrent = false;
    this.#due = 'now';
    this.#isLoading.set(true);
    this.#observers.reviewLater();
  }

  #review(): void {
    if (this.#observers.atom) {
      if (this.#due === 'now') return this.#start();
    } else {
      if (this.#due || (this.#load && !this.#endReload)) this.#due = 'now';
      if (!this.#endReload) this.#abort();
    }
    if (this.#due === 'now' && !this.#isCurrent) this.#inputs?.clear();
    else this.#inputs?.renew();
  }

  #reload(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const end = (result: Result<unknown>): void => {
        this.#endReload = undefined;
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors
        if ('error' in result) reject(result.error);
        else resolve();
      };
      this.#endReload = end;
      this.#isLoading.set(true);
      signal.addEventListener('abort', () => this.#endReload === end && this.#halt());
      // After the inputs have told of what this action changed.
      afterReactions(() => this.#endReload === end && this.#start());
    });
  }

  #start(): void {
    this.#abort();
    const inputs = this.#openInputs();
    if (inputs.closed) return this.#halt();
    const load: Load<T> = (this.#load = {
      controller: new AbortController(),
      settle: (result) => runInAction(() => this.#settle(result)),
    });
    this.#startedInBrowser ??= !this.#endReload || !!serverRendering.isActivating;
    this.#due = undefined;
    this.#isLoading.set(true);
    this.#error.set(undefined);
    this.#isInBody = true;
    const result = inputs.track(() =>
      this.#body.call(this.#owner, { signal: load.controller.signal }),
    );
    this.#isInBody = false;
    settleWith(load, result);
  }

  #settle(loaded: Result<T>): void {
    this.#load = undefined;
    // Making the value observable can fail too, as for one that contains itself.
    const result = 'value' in loaded ? resultOf(() => this.#value.set(loaded.value)) : loaded;
    if ('error' in result) {
      this.#error.set(result.error);
      if (!this.#isCurrent) this.#value.set(undefined);
    } else {
      this.#isCurrent = !this.#due;
    }
    this.#isLoading.set(!!this.#due);
    this.#inputs!.renew();
    this.#endReload?.(result);
  }

  /** For a release or a cancelled reload, after which the present observers must start no load. */
  #halt(): void {
    this.#due = this.#observers.atom ? 'later' : 'now';
    this.#endReload?.({ value: undefined });
    this.#isLoading.set(false);
    this.#abort();
  }

  #abort(): void {
    const load = this.#load;
    if (!load) return;
    this.#load = load.settle = undefined;
    abort(load.controller);
  }
}

// The body's promise holds the closures made here, so this function must never see the resource.
function settleWith<T>(load: Load<T>, result: Result<T | PromiseLike<T>>): void {
  if ('error' in result || !hasMethod(result.value, 'then')) {
    return load.settle?.(result as Result<T>);
  }
  Promise.resolve(result.value).then(
    (value) => load.settle?.({ value }),
    (error: unknown) => load.settle?.({ error }),
  );
}
