import type { Binding, BindingPart } from '../engine/binding.js';
import { splice, type KeyOf } from './listing.js';

/** How many keys share a reaction. Removing one reads the others again. */
const groupSize = 32;

interface WatchedKey {
  readonly item: unknown;
  readonly index: number;
  readonly key: unknown;
  readonly group: Group;
}

interface Group {
  readonly members: Set<WatchedKey>;
  watcher?: BindingPart;
}

/** Notices when an item's key changes, on behalf of a list that reads only the part that was edited. */
export class KeyWatch {
  readonly #binding: Binding;
  readonly #keyOf: KeyOf;
  readonly #onChange: () => void;
  /** In the order of the list. */
  readonly #watched: WatchedKey[] = [];

  constructor(binding: Binding, keyOf: KeyOf, onChange: () => void) {
    this.#binding = binding;
    this.#keyOf = keyOf;
    this.#onChange = onChange;
  }

  /** Watches new items in place of the `count` from `start` on. */
  replace(start: number, count: number, items: readonly unknown[], keys: readonly unknown[]): void {
    const touched = new Set<Group>();
    for (const gone of this.#watched.slice(start, start + count).reverse()) {
      gone.group.members.delete(gone);
      touched.add(gone.group);
    }
    let group: Group;
    const added = items.map((item, at) => {
      if (at % groupSize === 0) group = { members: new Set() };
      const member = { item, index: start + at, key: keys[at], group };
      group.members.add(member);
      touched.add(group);
      return member;
    });
    splice(this.#watched, start, count, added);
    for (const each of touched) this.#track(each);
  }

  close(): void {
    this.replace(0, this.#watched.length, [], []);
  }

  #track(group: Group): void {
    if (group.watcher) this.#binding.unwatch(group.watcher);
    if (!group.members.size) return;
    const differs = ({ item, index, key }: WatchedKey): boolean =>
      !Object.is(this.#keyOf(item, index), key);
    group.watcher = this.#binding.watch(
      () => [...group.members].some(differs),
      (changed) => changed && this.#onChange(),
    );
  }
}
