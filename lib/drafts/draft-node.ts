import { createAtom, runInAction, type IAtom } from 'mobx';
import { isList, isSet } from '../model/data.js';
import { isSameValue, type IsOriginal } from './sameness.js';

/** The value of a field that is not there. */
export const ABSENT = Symbol('absent');
/** What to observe to learn which fields there are. */
const KEYS = Symbol('keys');

/** What a field was given in the draft. Each write makes a new one, so a save can tell its own. */
export interface Edit {
  readonly value: unknown;
  /** The model's value, if the edit was no change to it. It then lapses when the model moves on. */
  readonly base?: { readonly value: unknown };
  /** Whether a save has sent this edit or one that it replaced. It is a change until that ends. */
  isSaving: boolean;
}

/** The nodes of some new plain data, by the objects in it. */
export type Addition = WeakMap<object, DraftNode>;

/** What a node needs of its draft. */
export interface NodeContext {
  readonly isDeep: boolean;
  readonly isOriginal: IsOriginal;
  /** The draft's stand-in for a value that was read from `holder`. */
  wrap(value: unknown, holder: DraftNode, key: unknown): unknown;
  /** The same, for a value that is being written to it. */
  admit(value: unknown, holder: DraftNode, key: unknown): unknown;
  /** The node of one of the model's objects, if it has been read. */
  nodeFor(source: unknown): DraftNode | undefined;
  noteEdits(node: DraftNode): void;
}

/**
 * The edits of one object, list, set, map or date, by field.
 *
 * MobX sees only atoms here. A model holds whatever reads it, and that holds all else that it read,
 * so an observable value would let the model keep the draft alive.
 */
export abstract class DraftNode<S extends object = object> {
  /** What the draft hands out in place of the source. */
  abstract readonly value: object;
  readonly edits = new Map<unknown, Edit>();
  /** Set while this is new plain data, which the model will store a copy of, or has yet to store. */
  addition: Addition | undefined;
  /** Where it was last seen, which saves a search to learn that it is still in the draft. */
  seenAt: { readonly holder: DraftNode; readonly key: unknown } | undefined;
  protected readonly context: NodeContext;
  #source: S;
  readonly #atoms = new Map<unknown, IAtom>();

  constructor(context: NodeContext, source: S, addition?: Addition) {
    this.context = context;
    this.#source = source;
    this.addition = addition;
  }

  /** The object that this stands for. */
  get source(): S {
    return this.#source;
  }

  /** The source's value of a field, or `ABSENT`. */
  abstract original(key: unknown): unknown;
  /** The fields that hold data now. */
  abstract keys(): unknown[];
  /** Writes a field of the source, or of what `blank` gave. */
  abstract store(target: S, key: unknown, value: unknown): void;
  /** An empty, native object of the same kind. */
  abstract blank(): S;

  /** The values in a field: the one, or for a list or a set, its items. */
  partsOf(field: unknown): readonly unknown[] {
    return [field];
  }

  /** A field with each of those replaced. */
  mapParts(field: unknown, replace: (part: unknown) => unknown): unknown {
    return replace(field);
  }

  /** Whether `node` is in that field. */
  holds(node: DraftNode, key: unknown): boolean {
    return this.read(key) === node.value;
  }

  /** Brings `value` up to date, where it is no proxy. Observable. */
  refresh(): void {}

  /** A field as edited. Observable. */
  read(key: unknown): unknown {
    const edit = this.editOf(key);
    const field = edit ? edit.value : this.original(key);
    return this.mapParts(field, (part) => this.context.wrap(part, this, key));
  }

  write(key: unknown, field: unknown): void {
    runInAction(() => {
      const current = this.mapParts(this.original(key), (it) => this.context.wrap(it, this, key));
      const value = this.mapParts(field, (part) => this.context.admit(part, this, key));
      const before = this.editOf(key);
      if (before?.isSaving || this.#isSavingIn(key, value)) {
        if (!Object.is(before?.value, value)) this.setEdit(key, { value, isSaving: true });
      } else if (!this.isSame(value, this.original(key))) {
        if (!before || before.base || !Object.is(before.value, value)) {
          this.setEdit(key, { value, isSaving: false });
        }
      } else if (this.isInterchangeable(value, current)) {
        this.drop(key);
      } else {
        this.setEdit(key, {
          value,
          base: { value: copyItems(this.original(key)) },
          isSaving: false,
        });
      }
    });
  }

  /** The edit that stands in a field, if one does. Observable. */
  editOf(key: unknown): Edit | undefined {
    this.#observe(key);
    const edit = this.edits.get(key);
    if (!edit?.base || !this.isSame(edit.value, edit.base.value)) return edit;
    return this.isSame(edit.value, this.original(key)) ? edit : undefined;
  }

  /** Whether a field differs from the source's. What is inside the field does not count. */
  isChanged(key: unknown): boolean {
    const edit = this.editOf(key);
    return !!edit && (edit.isSaving || !this.isSame(edit.value, this.original(key)));
  }

  changedKeys(): unknown[] {
    return [...this.edits.keys()].filter((key) => this.isChanged(key));
  }

  /** Lets a field follow the source again. Call it in an action. */
  drop(key: unknown): void {
    if (this.edits.has(key)) this.setEdit(key, undefined);
  }

  /** Tells a field's readers of a write to the source, which may not be observable. */
  noteStored(key: unknown): void {
    this.#atoms.get(key)?.reportChanged();
    this.#atoms.get(KEYS)?.reportChanged();
    this.refresh();
  }

  /** Makes new data stand for what the model has stored. Call it in an action. */
  adopt(stored: S): void {
    this.addition?.delete(this.#source);
    this.addition = undefined;
    this.#source = stored;
    for (const atom of this.#atoms.values()) atom.reportChanged();
  }

  /** Whether a field would be no change to the source's. */
  protected isSame(field: unknown, original: unknown): boolean {
    return isSameValue(field, original, this.context.isOriginal);
  }

  /** Whether such a field would also read just as the source's does, so that no edit need be kept. */
  protected isInterchangeable(field: unknown, current: unknown): boolean {
    return Object.is(field, current) || (!this.context.isDeep && field instanceof Date);
  }

  /** The source's keys, with those that were added and without those that were deleted. Observable. */
  protected editedKeys<K>(originals: Iterable<K>): K[] {
    this.#observe(KEYS);
    const keys = new Set(originals);
    for (const key of this.edits.keys()) {
      const edit = this.editOf(key);
      if (edit?.value === ABSENT) keys.delete(key as K);
      else if (edit) keys.add(key as K);
    }
    return [...keys];
  }

  /** A list may equal the source's now, and not once a save has written to that. */
  #isSavingIn(key: unknown, replacement: unknown): boolean {
    const node = this.context.nodeFor(this.original(key));
    if (!node || node.value === replacement || replacement === undefined) return false;
    return [...node.edits.values()].some(({ isSaving }) => isSaving);
  }

  /** Call it in an action. */
  protected setEdit(key: unknown, edit: Edit | undefined): void {
    const values = [this.original(key), this.edits.get(key)?.value, edit?.value];
    if (edit) this.edits.set(key, edit);
    else this.edits.delete(key);
    this.#atoms.get(key)?.reportChanged();
    if (values.includes(ABSENT) || values[0] === undefined) this.#atoms.get(KEYS)?.reportChanged();
    this.context.noteEdits(this);
    this.refresh();
  }

  #observe(key: unknown): void {
    const atom = this.#atoms.get(key) ?? createAtom('Draft');
    if (atom.reportObserved()) this.#atoms.set(key, atom);
  }
}

function copyItems(value: unknown): unknown {
  if (isList(value)) return value.slice();
  return isSet(value) ? new Set(value) : value;
}
