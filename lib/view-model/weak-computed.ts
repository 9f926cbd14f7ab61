import { computed, type IComputedValue } from 'mobx';
import { checkHandler, checkOwner, isObject } from '../support/arguments.js';
import { WeakCell } from '../lifetime/weak-cell.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { vueSkipKey } from '../support/vue-skip-key.js';

/**
 * A cached derived value that does not let its sources hold its owner. A store holds each observed
 * MobX `computed`, and through it the view model; it holds this one's `read` and value only weakly.
 * The result does not hold the owner either, and can be read for as long as the owner lives.
 *
 * `makeAutoObservable` wraps every getter in a strong computed, so annotate a getter over this as
 * `false`.
 *
 * @example
 * ```ts
 * readonly total = weakComputed(this, () => this.net * rates.tax);
 * ```
 */
export function weakComputed<O extends object, T>(owner: O, read: (this: O) => T): { get(): T };
/** As a decorator: `@weakComputed get total() { … }`. */
export function weakComputed<O extends object, T>(
  getter: (this: O) => T,
  context: ClassGetterDecoratorContext<O, T>,
): (this: O) => T;
export function weakComputed<T>(owner: object, read: unknown): { get(): T } | (() => T) {
  if (isObject(read) && 'kind' in read && read.kind === 'getter') return decorate(owner as () => T);
  checkOwner(owner);
  checkHandler(read, 'read', owner);
  return create(owner, read as () => T);
}

function decorate<T>(getter: () => T): (this: object) => T {
  const instances = new WeakMap<object, { get(): T }>();
  return function () {
    let value = instances.get(this);
    if (!value) instances.set(this, (value = create(this, getter)));
    return value.get();
  };
}

/** The owner's side. An error stays here too: its stack trace holds the `this` of each frame. */
interface Cache<T> {
  last?: { value: T } | { error: unknown };
  /** Reads afresh, and says whether `last` has changed. */
  refresh(): boolean;
}

function create<T>(owner: object, read: (this: object) => T): { get(): T } {
  const cache: Cache<T> = {
    refresh() {
      const before = cache.last;
      try {
        const value = read.call(owner);
        cache.last = { value };
        return !(before && 'value' in before && Object.is(before.value, value));
      } catch (error) {
        cache.last = { error };
        return true;
      }
    },
  };
  return new WeakComputed(new WeakCell(owner, cache));
}

/**
 * The observables that it reads hold this, and so does a reaction that reads it from an observable
 * field. So it reaches the owner only weakly.
 */
class WeakComputed<T> {
  readonly #cache: WeakCell<Cache<T>>;
  /** All that MobX sees: a count of changes. */
  readonly #version: IComputedValue<number>;

  constructor(cache: WeakCell<Cache<T>>) {
    let changes = 0;
    this.#cache = cache;
    this.#version = computed(() => (cache.get()?.refresh() ? ++changes : changes), {
      name: 'weakComputed',
      requiresReaction: false,
    });
  }

  get(): T {
    this.#version.get();
    const last = this.#cache.get()?.last;
    if (!last) {
      const message = 'The owner of this weakComputed was collected. Hold the owner to read it.';
      throw new WeakbindError('invalid-owner', message);
    }
    if ('error' in last) throw last.error;
    return last.value;
  }

  get [vueSkipKey](): boolean {
    return true;
  }
}
