import { isObservableArray } from 'mobx';
import { ITEMS, ItemsNode } from './items-node.js';
import { isSameList } from './sameness.js';

type Method = (...args: unknown[]) => unknown;

const EDITS = new Set<unknown>([
  'copyWithin',
  'fill',
  'pop',
  'reverse',
  'shift',
  'sort',
  'splice',
  'unshift',
]);
const SEARCHES = new Set<unknown>(['includes', 'indexOf', 'lastIndexOf']);

/** A list in a deep draft. Its value passes `Array.isArray`. */
export class ListNode extends ItemsNode<unknown[]> {
  readonly value: unknown[] = new Proxy([], {
    get: (_, key) => this.#get(key),
    set: (_, key, value) => this.change((items) => Reflect.set(items, key, value)),
    deleteProperty: (_, key) => this.change((items) => Reflect.deleteProperty(items, key)),
    has: (target, key) => (isIndex(key) ? Number(key) < this.#length : key in target),
    ownKeys: () => [...Array.from({ length: this.#length }, (_, index) => `${index}`), 'length'],
    getOwnPropertyDescriptor: (_, key) => {
      if (key === 'length') return { value: this.#length, writable: true };
      if (!isIndex(key) || Number(key) >= this.#length) return undefined;
      return { value: this.#get(key), writable: true, enumerable: true, configurable: true };
    },
  });

  original(): unknown[] {
    return Array.from(this.source.slice());
  }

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

  protected override isSame(items: unknown[], originals: unknown[]): boolean {
    return isSameList(items, originals, this.context.isOriginal);
  }

  protected get sourceSize(): number {
    return this.source.length;
  }

  get #length(): number {
    return this.edited()?.length ?? this.sourceSize;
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
    if (name === 'push') return (...added) => this.append(added);
    if (EDITS.has(name)) {
      return (...args) =>
        this.change((items) => {
          const result = native.apply(items, args);
          return result === items ? this.value : result;
        });
    }
    if (SEARCHES.has(name)) {
      return (value, ...rest) => {
        const items = this.items();
        return native.call(items, this.standInFor(value, items), ...rest);
      };
    }
    if (name === 'slice') return (...args) => native.apply(this.items(), args);
    return isObservableArray(this.source) ? this.#mobxMethod(name) : undefined;
  }

  /** A model's list may be typed as MobX's, which has three more. */
  #mobxMethod(name: string | symbol): Method | undefined {
    const replace = (next: unknown): unknown[] => {
      const items = [...(next as unknown[])];
      return this.change((before) => {
        const removed = before.splice(0);
        for (const item of items) before.push(item);
        return removed;
      });
    };
    if (name === 'replace') return replace;
    if (name === 'clear') return () => replace([]);
    if (name !== 'remove') return undefined;
    return (value) =>
      this.change((items) => {
        const index = items.indexOf(this.standInFor(value, items));
        return index >= 0 && items.splice(index, 1).length > 0;
      });
  }
}

function isIndex(key: string | symbol): key is string {
  return typeof key === 'string' && /^(0|[1-9]\d*)$/.test(key);
}
