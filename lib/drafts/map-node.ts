import { runInAction } from 'mobx';
import { collectionProxy } from './collection-proxy.js';
import { ABSENT, DraftNode } from './draft-node.js';
import { originalOf } from '../model/originals.js';

type Entries = Map<unknown, unknown>;

/** A map in a deep draft. Each entry is a field. A key is always the model's own object. */
export class MapNode extends DraftNode<Entries> {
  readonly value: Entries = collectionProxy(new Map(), this.#members(), () => this.#copy());

  original(key: unknown): unknown {
    return this.source.has(key) ? this.source.get(key) : ABSENT;
  }

  keys(): unknown[] {
    return this.editedKeys(this.source.keys());
  }

  store(target: Entries, key: unknown, value: unknown): void {
    if (value === ABSENT) target.delete(key);
    else target.set(key, value);
  }

  blank(): Entries {
    return new Map();
  }

  /** An answer that was typed and cleared again is no new entry. */
  protected override isSame(field: unknown, original: unknown): boolean {
    return (field === '' && original === ABSENT) || super.isSame(field, original);
  }

  #copy(): Entries {
    return new Map(this.keys().map((key) => [key, this.read(key)]));
  }

  #members(): object {
    const has = (key: unknown): boolean => this.read(originalOf(key)) !== ABSENT;
    const size = (): number => this.keys().length;
    return {
      get size() {
        return size();
      },
      has,
      get: (key: unknown) => (has(key) ? this.read(originalOf(key)) : undefined),
      set: (key: unknown, value: unknown) => {
        this.write(originalOf(key), value);
        return this.value;
      },
      delete: (key: unknown) =>
        runInAction(() => {
          const wasThere = has(key);
          this.write(originalOf(key), ABSENT);
          return wasThere;
        }),
      clear: () => runInAction(() => this.keys().forEach((key) => this.write(key, ABSENT))),
      forEach: (visit: (...args: unknown[]) => void, self?: unknown) =>
        this.#copy().forEach((value, key) => visit.call(self, value, key, this.value)),
    };
  }
}
