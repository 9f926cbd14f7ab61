import { untracked } from 'mobx';
import { isObject } from '../support/arguments.js';
import { collectionProxy } from './collection-proxy.js';
import { ITEMS, ItemsNode } from './items-node.js';

/** A set in a deep draft. */
export class SetNode extends ItemsNode<Set<unknown>> {
  readonly value: Set<unknown> = collectionProxy(
    new Set(),
    this.#members(),
    () => new Set(this.items()),
  );

  /** What stands for each new object that was added. */
  readonly #added = new WeakMap<object, unknown>();

  store(target: Set<unknown>, _key: unknown, items: unknown[]): void {
    target.clear();
    for (const item of items) target.add(item);
  }

  blank(): Set<unknown> {
    return new Set();
  }

  protected collect(items: readonly unknown[]): Set<unknown> {
    return new Set(items);
  }

  protected override admit(item: unknown): unknown {
    const admitted = super.admit(item);
    if (isObject(item)) this.#added.set(item, admitted);
    return admitted;
  }

  /** The member that is `value`, or that stands for it. */
  #find(value: unknown): { member: unknown } | undefined {
    const edited = this.edited();
    const { context } = this;
    const forms = edited
      ? [value, context.nodeFor(value)?.value, this.#added.get(value as object)]
      : [value, context.nodeOf(value)?.source];
    const at = forms.findIndex((form, at) => (!at || form) && (edited ?? this.source).has(form));
    return at < 0 ? undefined : { member: context.wrap(forms[at], this, ITEMS) };
  }

  #members(): object {
    const size = (): number => (this.edited() ?? this.source).size;
    return {
      get size() {
        return size();
      },
      has: (value: unknown) => !!this.#find(value),
      add: (value: unknown) => {
        if (!untracked(() => this.#find(value)))
          this.change((items) => items.add(this.admit(value)));
        return this.value;
      },
      delete: (value: unknown) => {
        const found = untracked(() => this.#find(value));
        return !!found && this.change((items) => items.delete(found.member));
      },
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
