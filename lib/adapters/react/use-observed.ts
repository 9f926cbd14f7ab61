import { createAtom, transaction } from 'mobx';
import { useDebugValue, useMemo, useSyncExternalStore } from 'react';
import { serverRendering } from '../../commands/server-rendering.js';
import type { Subscription } from '../../lifetime/subscription.js';
import { unwrap, type Result } from '../../mobx/change-counter.js';
import { checkHandler } from '../../support/arguments.js';
import { refuseOutside } from '../component.js';
import { isSamePrimitive, latest, Observation, peek } from '../observation.js';
import { renewing } from './renewing.js';

/** How many milliseconds a render is followed before React subscribes, which it may never do. */
const longestUncommittedRender = 1000;

/**
 * One `read` as an external store. Each `read` gets its own, so a render that React drops cannot
 * change what the screen follows.
 *
 * It observes from the render on, so that a change before the commit is seen without a second
 * render. If React does not subscribe in time it stops, and reads again when it is next asked.
 */
class ReadStore<T> {
  readonly #read: () => T;
  readonly #equals: (a: T, b: T) => boolean;
  #reading: Result<T> | undefined;
  #serverReading: Result<T> | undefined;
  #observation: Observation | undefined;
  #notify: (() => void) | undefined;
  #expiry: ReturnType<typeof setTimeout> | undefined;

  constructor(read: () => T, equals: (a: T, b: T) => boolean) {
    this.#read = read;
    this.#equals = equals;
  }

  readonly getSnapshot = (): Result<T> => {
    if (this.#wake()) this.#expiry = expire(this.#observation!.subscription);
    return this.#reading!;
  };

  /** React calls this to hydrate, too. */
  readonly getServerSnapshot = (): Result<T> => {
    this.#serverReading ??=
      typeof document === 'undefined' ? { value: peek(this.#read) } : hydrating(this.getSnapshot);
    return this.#serverReading;
  };

  readonly subscribe = (notify: () => void): (() => void) => {
    clearTimeout(this.#expiry);
    this.#notify = notify;
    this.#wake();
    return () => {
      this.#notify = undefined;
      this.#observation!.subscription.dispose();
    };
  };

  /** Starts to observe. Returns false if it was observing already. */
  #wake(): boolean {
    if (this.#observation?.subscription.closed === false) return false;
    this.#observation = new Observation(() => this.#refresh());
    this.#refresh();
    return true;
  }

  #refresh(): void {
    const last = this.#reading;
    this.#reading = latest(last, this.#observation!.track(this.#read), this.#equals);
    if (this.#reading !== last) this.#notify?.();
  }
}

/** Reads without what an activation has started. A reader that met any such thing then reads again. */
function hydrating<T>(read: () => T): T {
  const atom = createAtom('hydration');
  return transaction(() => {
    serverRendering.hydration = atom;
    try {
      return read();
    } finally {
      serverRendering.hydration = undefined;
      atom.reportChanged();
    }
  });
}

// The timer holds the closure made here, so this function must never see the store.
function expire(subscription: Subscription): ReturnType<typeof setTimeout> {
  return setTimeout(() => subscription.dispose(), longestUncommittedRender);
}

export function useReading<T>(read: () => T, equals: (a: T, b: T) => boolean = isSamePrimitive): T {
  const store = useMemo(() => new ReadStore(read, equals), [read, equals]);
  return unwrap(useSyncExternalStore(store.subscribe, store.getSnapshot, store.getServerSnapshot));
}

/** `equals` for a hook's own record of values. */
export function hasSamePrimitives<T extends object>(a: T, b: T): boolean {
  return (Object.keys(a) as (keyof T)[]).every((key) => isSamePrimitive(a[key], b[key]));
}

/** Outside a render, React itself throws only "Cannot read properties of null". */
export function useComponentCheck(hook: string): void {
  try {
    useDebugValue(undefined);
  } catch (cause) {
    refuseOutside(hook, 'at the top level of a function component, or of another hook', cause);
  }
}

/**
 * Gives what `read` returns, and renders the component again when an observable that it read changes,
 * unless it then gives the same primitive. The items of a MobX list that it returns are tracked too.
 *
 * Only `read` is tracked, not the rest of the component. It may use props and state, and needs no
 * list of dependencies.
 *
 * @example
 * ```tsx
 * const unread = useObserved(() => inbox.unread);
 * ```
 */
export function useObserved<T>(read: () => T): T {
  useComponentCheck('useObserved');
  checkHandler(read, 'read');
  return useReading(useMemo(() => renewing(read), [read]));
}
