import { runInAction } from 'mobx';
import { collectionProxy } from './collection-proxy.js';
import { ITEMS, ItemsNode } from './items-node.js';
import { isSameSet } from './sameness.js';

/** A set in a deep draft. */
export class SetNode extends ItemsNode<Set<unknown>> {
  readonly value: Set<unknown> = collectionProxy(
    new Set(),
    this.#members(),
    () => new Set(this.items()),
  );

  original(): unknown[] {
    return [...this.source];
  }

  store(target: Set<unknown>, _key: unknown, items: unknown[]): void {
    target.clear();
    for (const item of items) target.add(item);
  }

  blank(): Set<unknown> {
    return new Set();
  }

  protected override isSame(items: unknown[], originals: unknown[]): boolean {
    return isSameSet(items, originals, this.context.isOriginal);
  }

  protected get sourceSize(): number {
    return this.source.size;
  }

  #has(value: unknown): boolean {
    if (typeof value !== 'object') return this.edited()?.includes(value) ?? this.source.has(value);
    const items = this.items();
    return items.includes(this.standInFor(value, items));
  }

  #members(): object {
    const size = (): number => this.edited()?.length ?? this.sourceSize;
    return {
      get size() {
        return size();
      },
      has: (value: unknown) => this.#has(value),
      add: (value: unknown) =>
        runInAction(() => {
          if (!this.#has(value)) this.append([value]);
          return this.value;
        }),
      delete: (value: unknown) =>
        this.change((items) => {
          const member = this.standInFor(value, items);
          const index = items.findIndex((item) => item === member || Object.is(item, member));
          return index >= 0 && items.splice(index, 1).length > 0;
        }),
      clear: () => this.write(ITEMS, []),
      replace: (values: Iterable<unknown>) => {
        this.write(ITEMS, [...new Set(values)]);
        return this.value;
      },
      forEach: (visit: (...args: unknown[]) => void, self?: unknown) =>
        this.items().forEach((item) => visit.call(self, item, item, this.value)),
    };
  }
}
