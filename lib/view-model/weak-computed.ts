import { computed } from 'mobx';
import type { WeakCell } from '../lifetime/weak-cell.js';
import { WeakGetter } from '../mobx/weak-getter.js';
import { checkHandler, checkOwner, isObject } from '../support/arguments.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { WeakbindError } from '../support/weakbind-error.js';

/**
 * A cached derived value that does not let its sources hold its owner, as each getter of
 * `makeViewModel` is. The result does not hold the owner either, and can be read for as long as
 * the owner lives.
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
/** The same, under `experimentalDecorators`. */
export function weakComputed<T>(
  prototype: object,
  key: PropertyKey,
  getter: TypedPropertyDescriptor<T>,
): TypedPropertyDescriptor<T>;
export function weakComputed<T>(owner: object, read: unknown, legacy?: { get?: () => T }): object {
  if (isObject(read) && 'kind' in read && read.kind === 'getter') return decorate(owner as () => T);
  if (!isObject(read) && legacy?.get) return { ...legacy, get: decorate(legacy.get) };
  checkOwner(owner);
  checkHandler(read, 'read', owner);
  return new WeakComputed(create(owner, read as () => T).share());
}

function decorate<T>(read: () => T): (this: object) => T {
  const getters = new WeakMap<object, WeakGetter<T>>();
  return function () {
    if (!getters.has(this)) getters.set(this, create(this, read));
    return getters.get(this)!.get();
  };
}

function create<T>(owner: object, read: () => T): WeakGetter<T> {
  const options = { name: 'weakComputed', context: owner, requiresReaction: false };
  return new WeakGetter(owner, computed(read, options));
}

/** A reaction that reads this from an observable field holds it, so it reaches the owner weakly. */
class WeakComputed<T> {
  readonly #getter: WeakCell<WeakGetter<T>>;

  constructor(getter: WeakCell<WeakGetter<T>>) {
    this.#getter = getter;
  }

  get(): T {
    const getter = this.#getter.get();
    if (getter) return getter.get();
    const message = 'The owner of this weakComputed was collected. Hold the owner to read it.';
    throw new WeakbindError('invalid-owner', message);
  }

  get [vueSkipKey](): boolean {
    return true;
  }
}
