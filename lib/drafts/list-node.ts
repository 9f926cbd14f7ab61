import { isObservableArray, untracked } from 'mobx';
import { originalOf } from '../model/originals.js';
import { ITEMS, ItemsNode } from './items-node.js';

type Method = (...args: unknown[]) => unknown;

/** The methods that edit, with the place of the first argument that is an item. */
const EDITS = new Map<unknown, number>([
  ['push', 0],
  ['unshift', 0],
  ['splice', 2],
  ['pop', Infinity],
  ['shift', Infinity],
  ['sort', Infinity],
  ['reverse', Infinity],
  ['copyWithin', Infinity],
]);
const SEARCHES = new Set<unknown>(['includes', 'indexOf', 'lastIndexOf']);

/** A list in a deep draft. Its value passes `Array.isArray`. */
export class ListNode extends ItemsNode<unknown[]> {
  readonly value: unknown[] = new Proxy([], {
    get: (_, key) => this.#get(key),
    set: (_, key, value) => this.#set(key, value),
    deleteProperty: (_, key) => this.change((items) => Reflect.deleteProperty(items, key)),
    has: (target, key) => (isIndex(key) ? Number(key) < this.#length : key in target),
    ownKeys: () => [...Array.from({ length: this.#length }, (_, index) => `${index}`), 'length'],
    getOwnPropertyDescriptor: (_, key) => {
      if (key === 'length') return { value: this.#length, writable: true };
      if (!isIndex(key) || Number(key) >= this.#length) return undefined;
      return { value: this.#get(key), writable: true, enumerable: true, configurable: true };
    },
  });

  store(target: unknown[], _key: unknown, items: unknown[]): void {
    if (isObservableArray(target)) {
      target.replace(items);
      return;
    }
    target.length = items.length;
    items.forEach((item, index) => (target[index] = item));
  }

  blank(): unknown[] {
    return [];
  }

  protected collect(items: readonly unknown[]): unknown[] {
    return [...items];
  }

  get #length(): number {
    return (this.edited() ?? this.source).length;
  }

  #set(key: string | symbol, value: unknown): boolean {
    if (!isIndex(key)) return this.change((items) => Reflect.set(items, key, value));
    const isThere = untracked(() => Number(key) < this.#length && Object.is(this.#get(key), value));
    return isThere || this.change((items) => Reflect.set(items, key, this.admit(value)));
  }

  #get(key: string | symbol): unknown {
    if (key === 'length') return this.#length;
    if (isIndex(key)) {
      const items = this.edited() ?? this.source;
      const index = Number(key);
      return index < items.length ? this.context.wrap(items[index], this, ITEMS) : undefined;
    }
    const member: unknown = Reflect.get(Array.prototype, key);
    return this.#method(key, member as Method) ?? member;
  }

  /** The other methods of arrays work through the proxy as they are. */
  #method(name: string | symbol, native: Method): Method | undefined {
    const firstItem = EDITS.get(name);
    if (firstItem !== undefined) {
      return (...args) =>
        this.change((items) => {
          const result = native.apply(
            items,
            args.map((it, at) => (at < firstItem ? it : this.admit(it))),
          );
          return result === items ? this.value : result;
        });
    }
    if (name === 'fill') {
      return (...args) => {
        this.write(
          ITEMS,
          native.apply(
            untracked(() => this.items()),
            args,
          ),
        );
        return this.value;
      };
    }
    if (SEARCHES.has(name)) {
      return (value, ...rest) => {
        const items = this.items();
        return native.call(items, standInFor(value, items), ...rest);
      };
    }
    if (name === 'slice') return (...args) => native.apply(this.items(), args);
    return isObservableArray(this.source) ? this.#mobxMethod(name) : undefined;
  }

  /** A model's list may be typed as MobX's, which has three more. */
  #mobxMethod(name: string | symbol): Method | undefined {
    const replace = (next: unknown): unknown[] => {
      const removed = untracked(() => this.items());
      this.write(ITEMS, next);
      return removed;
    };
    if (name === 'replace') return replace;
    if (name === 'clear') return () => replace([]);
    if (name !== 'remove') return undefined;
    return (value) =>
      this.change((items) => {
        const index = items.indexOf(standInFor(value, items));
        return index >= 0 && items.splice(index, 1).length > 0;
      });
  }
}

function isIndex(key: string | symbol): key is string {
  return typeof key === 'string' && /^(0|[1-9]\d*)$/.test(key);
}

/** The item that stands for `value`, so that a search finds the model's own objects too. */
function standInFor(value: unknown, items: readonly unknown[]): unknown {
  if (typeof value !== 'object' || items.includes(value)) return value;
  return items.find((item) => originalOf(item) === value) ?? value;
}
