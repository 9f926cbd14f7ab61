import { $mobx, runInAction } from 'mobx';
import { dataKeys } from '../model/data.js';
import { originalOf } from '../model/originals.js';
import { isObject } from '../support/arguments.js';
import { ABSENT, DraftNode } from './draft-node.js';
import { accessorOf, isPrivateAccess, methodFor, type Accessor, type Method } from './members.js';

type Key = string | symbol;
type Fields = Record<Key, unknown>;

/** An object in a draft. In a deep one, its getters and setters run on the edits. */
export class ObjectNode extends DraftNode<Fields> {
  /** A proxy, since an optional field that the source lacks has no name to put an accessor under. */
  readonly value = new Proxy(this.#target(), {
    // Through the source's administration, MobX's own functions would get past the edits.
    get: (_, key) => (key === $mobx ? undefined : this.#get(key)),
    set: (_, key, value) => this.#set(key, value),
    deleteProperty: (_, key) => {
      this.write(key, this.context.isDeep ? ABSENT : undefined);
      return true;
    },
    has: (_, key) => this.#has(key, key in this.source),
    ownKeys: () => this.editedKeys<Key>(Object.keys(this.source)),
    getOwnPropertyDescriptor: (_, key) => {
      if (!this.#has(key, key in this.source && Object.hasOwn(this.source, key))) return undefined;
      return {
        get: () => this.#get(key),
        set: (value) => this.#set(key, value),
        enumerable: true,
        configurable: true,
      };
    },
  });

  /** Accessors that need `#private` members. They run on the source, and count as fields. */
  readonly #privateKeys = new Set<Key>();
  #methods: WeakMap<Method, Method> | undefined;

  original(key: Key): unknown {
    const value = this.source[key];
    return value === undefined && this.context.isDeep && !(key in this.source) ? ABSENT : value;
  }

  keys(): Key[] {
    const fields = dataKeys(this.source).filter((key) => this.#isField(key));
    const parts = [...this.#privateKeys].filter((key) => isObject(this.original(key)));
    return this.editedKeys<Key>([...fields, ...parts]);
  }

  store(target: Fields, key: Key, value: unknown): void {
    if (value === ABSENT) {
      delete target[key];
    } else if (key === '__proto__') {
      const data = { value, writable: true, enumerable: true, configurable: true };
      Object.defineProperty(target, key, data);
    } else {
      target[key] = value;
    }
  }

  blank(): Fields {
    return {};
  }

  protected override isSame(field: unknown, original: unknown): boolean {
    return super.isSame(orUndefined(field), orUndefined(original));
  }

  /** An instance of the source's class, but never a plain object, which a MobX field would copy. */
  #target(): object {
    return Object.create(Object.create(Reflect.getPrototypeOf(this.source)) as object) as object;
  }

  #get(key: Key): unknown {
    const accessor = this.#accessor(key);
    if (accessor && !this.editOf(key)) {
      try {
        return accessor.get.call(this.value);
      } catch (error) {
        if (!isPrivateAccess(error)) throw error;
        this.#privateKeys.add(key);
      }
    }
    const value = orUndefined(this.read(key));
    return this.context.isDeep && typeof value === 'function'
      ? this.#method(key, value as Method)
      : value;
  }

  #method(key: Key, member: Method): Method {
    this.#methods ??= new WeakMap();
    if (!this.#methods.has(member)) this.#methods.set(member, methodFor(member, this.source, key));
    return this.#methods.get(member)!;
  }

  #set(key: Key, value: unknown): boolean {
    const accessor = this.#accessor(key);
    if (accessor && !accessor.set && !accessor.mayHaveSetter) return false;
    if (accessor?.set) {
      try {
        runInAction(() => accessor.set!.call(this.value, value));
        return true;
      } catch (error) {
        if (!isPrivateAccess(error)) throw error;
        this.#privateKeys.add(key);
      }
    }
    this.write(key, value);
    return true;
  }

  #has(key: Key, isInSource: boolean): boolean {
    const edit = this.editOf(key);
    return edit ? edit.value !== ABSENT : isInSource;
  }

  #accessor(key: Key): Accessor | undefined {
    if (!this.context.isDeep || this.#privateKeys.has(key)) return undefined;
    return accessorOf(originalOf(this.source) as object, key);
  }

  #isField(key: Key): boolean {
    const accessor = this.#accessor(key);
    if (!accessor) return true;
    try {
      if (accessor.set) accessor.get.call(this.value);
      return false;
    } catch (error) {
      return isPrivateAccess(error);
    }
  }
}

function orUndefined(field: unknown): unknown {
  return field === ABSENT ? undefined : field;
}
