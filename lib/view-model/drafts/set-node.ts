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

  #members(): object {
    const indexOf = (value: unknown, items: readonly unknown[]): number => {
      const member = this.standInFor(value, items);
      return items.findIndex((item) => item === member || Object.is(item, member));
    };
    const size = (): number => this.edited()?.length ?? this.source.size;
    return {
      get size() {
        return size();
      },
      has: (value: unknown) => {
        const isPlain = typeof value !== 'object' && !this.edited();
        return isPlain ? this.source.has(value) : indexOf(value, this.items()) >= 0;
      },
      add: (value: unknown) => {
        this.change((items) => indexOf(value, items) < 0 && items.push(value));
        return this.value;
      },
      delete: (value: unknown) =>
        this.change((items) => {
          const index = indexOf(value, items);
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
