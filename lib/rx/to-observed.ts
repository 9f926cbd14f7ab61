import { observable, runInAction } from 'mobx';
import { isObservable, type Observable } from 'rxjs';
import { refuse } from '../support/arguments.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { weakly } from './weakly.js';

/** The state of a stream, for MobX to observe. */
export interface Observed<T> {
  /** The latest value. It stays when the stream ends or fails. */
  readonly value: T;
  /** Why the stream failed, if it has. */
  readonly error: unknown;
}

/** A class, because MobX would make an observable copy of a plain object stored in a field. */
class StreamState<T> implements Observed<T> {
  readonly #value;
  readonly #error = observable.box<unknown>(undefined, { deep: false });

  constructor(source: Observable<T>, initial: T) {
    this.#value = observable.box(initial, { deep: false });
    source.subscribe({
      next: (value) => runInAction(() => this.#value.set(value)),
      error: (error) => runInAction(() => this.#error.set(error)),
    });
  }

  get value(): T {
    return this.#value.get();
  }

  get error(): unknown {
    return this.#error.get();
  }

  get [vueSkipKey](): boolean {
    return true;
  }
}

/**
 * Follows a stream, from now and for as long as `owner` lives, as state that a view can bind. A
 * failure goes to `error`, not to the error handler.
 *
 * @example
 * ```ts
 * readonly price = toObserved(this, prices, 0); // data-bind="text: price.value"
 * ```
 */
export function toObserved<T>(owner: object, source: Observable<T>, initial: T): Observed<T> {
  if (!isObservable(source)) {
    refuse('invalid-source', 'source', 'an RxJS observable', source, 'Wrap it in from().');
  }
  return new StreamState(source.pipe(weakly(owner)), initial);
}
