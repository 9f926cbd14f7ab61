import { $mobx, observable, runInAction, type ObservableMap } from 'mobx';
import { refuse } from '../support/arguments.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { noteDraftValue } from './drafts/originals.js';
import { DraftMarks } from './drafts/unreadable-text.js';

type Key = string | symbol;
type Fields = Record<Key, unknown>;

/**
 * An edit buffer over a model, for a form with Save and Cancel. It is shallow: give a field a new
 * list or object, because a change inside the old one is a change to the model.
 *
 * A draft subscribes to nothing, so it needs no owner and its model does not keep it alive.
 *
 * @example
 * ```ts
 * const draft = new Draft(employee);
 * draft.value.name = 'Ada'; // employee.name is as it was
 * draft.commit();
 * ```
 */
export class Draft<T extends object> {
  /** The model as edited. Each field is observable, and follows the model until it is written. */
  readonly value: T;
  readonly #model: Fields;
  readonly #edits = observable.map<Key, unknown>(undefined, { deep: false });
  readonly #marks = new DraftMarks();

  constructor(model: T) {
    if (!model || typeof model !== 'object' || Array.isArray(model)) {
      refuse('invalid-argument', 'model', 'an object with fields', model);
    }
    this.#model = model as Fields;
    this.value = overlay(this.#model, this.#edits) as T;
    this.#marks.cover(this.value);
    noteDraftValue(this.value, { source: model });
  }

  /** Whether any field differs from the model's. Observable. */
  get isDirty(): boolean {
    return this.#marks.all.length > 0 || this.#changed().length > 0;
  }

  /** The fields that differ from the model's, as a new plain object. Observable. */
  get changes(): Partial<T> {
    return Object.fromEntries(this.#changed()) as Partial<T>;
  }

  /** Writes the changes to the model, in one action. If a write throws, the rest stay here. Bound. */
  readonly commit = (): void =>
    runInAction(() => {
      for (const [key, value] of this.#changed()) {
        this.#model[key] = value;
        this.#edits.delete(key);
      }
      this.#edits.clear();
    });

  /** Drops the edits, so that every field follows the model again, in bound controls too. Bound. */
  readonly reset = (): void =>
    runInAction(() => {
      this.#edits.clear();
      this.#marks.reset();
    });

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  // Not a `computed`, which an observed model would hold, and the draft through it.
  #changed(): [Key, unknown][] {
    return [...this.#edits].filter(([key, value]) => !isSame(value, this.#model[key]));
  }
}

/** A proxy, since an optional field that the model lacks has no name to put an accessor under. */
function overlay(model: Fields, edits: ObservableMap<Key, unknown>): object {
  // Through the model's administration, MobX's own functions would get past the edits.
  const read = (key: Key): unknown =>
    edits.has(key) ? edits.get(key) : key === $mobx ? undefined : model[key];
  const write = (key: Key, value?: unknown): true =>
    runInAction(() => {
      if (isSame(value, model[key])) edits.delete(key);
      else edits.set(key, value);
      return true;
    });
  // An instance of the model's class, but never a plain object, which a MobX field would copy.
  const target = Object.create(Object.create(Reflect.getPrototypeOf(model)) as object) as object;
  return new Proxy(target, {
    get: (_, key) => read(key),
    set: (_, key, value) => write(key, value),
    deleteProperty: (_, key) => write(key),
    has: (_, key) => edits.has(key) || key in model,
    ownKeys: () => [...new Set([...Object.keys(model), ...edits.keys()])],
    getOwnPropertyDescriptor: (_, key) =>
      edits.has(key) || Object.hasOwn(model, key)
        ? {
            get: () => read(key),
            set: (value) => write(key, value),
            enumerable: true,
            configurable: true,
          }
        : undefined,
  });
}

/** A date input makes a new `Date` at each edit, so dates compare by their time. */
function isSame(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (a instanceof Date && b instanceof Date && +a === +b);
}
