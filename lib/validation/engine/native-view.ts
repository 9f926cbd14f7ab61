// A schema asks `instanceof Set`, which MobX's sets and maps are not. It gets native copies of them,
// through views of the objects that they are in. All else it gets as it is, so identities hold.
import { $mobx, untracked } from 'mobx';
import { isList, isMap, isSet, partsOf } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';

/** The model as one run of a schema sees it. */
export class NativeView {
  /** Each object that has been looked into, and whether it leads to one of MobX's collections. */
  readonly #leads = new Map<unknown, boolean>();
  readonly #views = new Map<object, unknown>();

  /** It does not look into the objects in `around`. */
  constructor(around: readonly unknown[]) {
    for (const value of around) this.#leads.set(value, false);
  }

  of(value: unknown): unknown {
    if (!isObject(value)) return value;
    if (!this.#leads.has(value)) untracked(() => this.#explore(value));
    if (!this.#leads.get(value)) return value;
    return this.#views.get(value) ?? this.#convert(value);
  }

  /** A view of an object, which is looked into only as far as it is read. */
  ofFields(object: object, onRead?: (key: string | symbol) => void): object {
    if (!this.#leads.has(object)) this.#leads.set(object, false);
    const read = (key: string | symbol): unknown => {
      if (key === $mobx) return undefined;
      onRead?.(key);
      const value: unknown = Reflect.get(object, key);
      // A method may use private fields, which the view lacks.
      const isMethod = typeof value === 'function' && key !== 'constructor';
      return isMethod && !Object.hasOwn(object, key) ? value.bind(object) : this.of(value);
    };
    return new Proxy(Object.create(Reflect.getPrototypeOf(object)) as object, {
      get: (_, key) => read(key),
      has: (_, key) => key in object,
      ownKeys: () => Object.keys(object),
      getOwnPropertyDescriptor: (_, key) =>
        Object.hasOwn(object, key)
          ? { get: () => read(key), enumerable: true, configurable: true }
          : undefined,
    });
  }

  /** Each copy is noted before it is filled, since what is in it may lead back to it. */
  #convert(value: object): unknown {
    const note = <T>(view: T): T => {
      this.#views.set(value, view);
      return view;
    };
    if (isList(value)) {
      const list = note<unknown[]>([]);
      for (const item of value.slice()) list.push(this.of(item));
    } else if (isSet(value)) {
      const set = note(new Set());
      for (const item of value) set.add(this.of(item));
    } else if (isMap(value)) {
      const map = note(new Map());
      for (const [key, item] of value) map.set(key, this.of(item));
    } else {
      note(this.ofFields(value));
    }
    return this.#views.get(value);
  }

  #explore(start: object): void {
    const holders = new Map<object, object[]>([[start, []]]);
    const leading = new Set<object>();
    for (const value of holders.keys()) {
      if (isForeignCollection(value)) leading.add(value);
      for (const part of partsOf(value) ?? []) {
        if (this.#leads.get(part)) leading.add(value);
        if (!isObject(part) || this.#leads.has(part)) continue;
        if (!holders.has(part)) holders.set(part, []);
        holders.get(part)!.push(value);
      }
    }
    for (const value of leading) for (const holder of holders.get(value)!) leading.add(holder);
    for (const value of holders.keys()) this.#leads.set(value, leading.has(value));
  }
}

function isForeignCollection(value: object): boolean {
  if (isList(value)) return !Array.isArray(value);
  return (isSet(value) || isMap(value)) && !(value instanceof Set || value instanceof Map);
}
