import { runInAction, toJS } from 'mobx';
import { followCopy } from '../model/copied-model.js';
import { isList, isMap, isSet } from '../model/data.js';
import { checkHandler, checkOptions, refuse, suspectOptions } from '../support/arguments.js';
import { explains, warn } from '../support/explanations.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { changesOf } from './changes.js';
import { DraftGraph } from './draft-graph.js';
import { Saves } from './saves.js';

/**
 * An edit buffer over a model, for a form with Save and Cancel. With `deep`, it buffers the objects,
 * lists, sets, maps and dates in the model too. Without, a change inside one is a change to the model.
 *
 * With `key`, a field's name or a function, edits follow a record when a reload replaces its object.
 *
 * A draft needs no owner, and its model does not keep it alive.
 *
 * @example
 * ```ts
 * const draft = new Draft(employee, { deep: true });
 * draft.value.benefits.push({ name: 'Bicycle' }); // employee is as it was
 * await draft.save((changes) => api.patch(employee.id, changes));
 * ```
 */
export class Draft<T extends object> {
  /** The model as edited. Each field is observable, and follows the model until it is written. */
  readonly value: T;
  readonly #graph: DraftGraph;
  readonly #saves: Saves;

  /** The plain model that it was made over, once it has moved on to MobX's copy of that. */
  #given: object | undefined;

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- it gets every object in the model
  constructor(model: T, options?: { deep?: boolean; key?: string | ((object: any) => unknown) }) {
    if (!model || typeof model !== 'object' || isList(model)) {
      refuse('invalid-argument', 'model', 'an object with fields', model);
    }
    checkOptions(options, { deep: 'boolean' });
    if (options?.deep && (isSet(model) || isMap(model))) {
      const remedy = 'Put a set or a map in a field: new Draft({ items }, { deep: true }).';
      refuse('invalid-argument', 'model', 'an object with fields', model, remedy);
    }
    const { deep = false, key } = options ?? {};
    if (key !== undefined && typeof key !== 'string' && typeof key !== 'function') {
      refuse('invalid-option', 'options.key', "a field's name, or a function", key);
    }
    if (explains) suspectOptions(options, ['deep', 'key']);
    if (key !== undefined && !deep) warn('The key of a Draft does nothing without deep: true.');
    const keyOf =
      typeof key === 'string' ? (object: object): unknown => Reflect.get(object, key) : key;
    this.#graph = new DraftGraph(model, deep, keyOf);
    this.#saves = new Saves(this.#graph);
    this.value = this.#graph.root.value as T;
    followCopy(this, model, (copy) => {
      this.#given = model;
      this.#graph.moveTo(copy);
    });
  }

  /** Whether there is a change, or text that a bound control could not convert. Observable. */
  get isDirty(): boolean {
    return this.#graph.marks.all.length > 0 || this.#graph.hasChanges;
  }

  /**
   * The fields that differ from the model's, as a new plain object. For a deep draft, each field with
   * a change anywhere inside it, copied as plain data. Observable.
   */
  get changes(): Partial<T> {
    return changesOf(this.#graph);
  }

  /** Writes the changes to the model, in one action. If a write throws, the rest stay here. Bound. */
  readonly commit = (): void =>
    runInAction(() => {
      const changes = this.#given && this.changes;
      this.#saves.commitNow();
      this.#copyBack(changes);
    });

  /** Drops the edits, so that every field follows the model again, in bound controls too. Bound. */
  readonly reset = (): void =>
    runInAction(() => {
      this.#graph.dropEdits(this.#graph.edited);
      this.#graph.marks.reset();
    });

  /**
   * Calls `send(changes)`. If that resolves, commits what was sent, keeps what was typed meanwhile,
   * and resolves to the result. If it rejects, so does this, and nothing has changed. Bound.
   */
  readonly save = async <R>(send: (changes: Partial<T>) => R): Promise<Awaited<R>> => {
    checkHandler(send, 'send');
    const saves = this.#saves;
    const { changes, commit } = runInAction(() => ({
      changes: this.changes,
      commit: saves.begin(),
    }));
    let isAccepted = false;
    try {
      const result = await send(changes);
      isAccepted = true;
      return result;
    } finally {
      runInAction(() => {
        saves.end(commit, isAccepted);
        if (isAccepted) this.#copyBack(changes);
      });
    }
  };

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  /** Whoever gave the view model that plain object may still hold it, and expect the commit there. */
  #copyBack(changes: object | undefined): void {
    const { source } = this.#graph.root;
    for (const key of this.#given ? Object.keys(changes!) : [])
      Reflect.set(this.#given!, key, toJS(Reflect.get(source, key)));
  }
}
