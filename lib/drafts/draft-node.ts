import { createAtom, runInAction, type IAtom } from 'mobx';
import { isList, isSet } from '../model/data.js';
import { isObject } from '../support/arguments.js';
import { isSameValue, type IsOriginal } from './sameness.js';

/** The value of a field that is not there. */
export const ABSENT = Symbol('absent');
/** What to observe to learn which fields there are. */
const KEYS = Symbol('keys');

/** What a field was given in the draft. Each write makes a new one, so a save can tell its own. */
export interface Edit {
  readonly value: unknown;
  /** The model's value when the edit was last compared with it. An edit that equals it is no change. */
  base: unknown;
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
  /** The node of a value that this draft has handed out. */
  nodeOf(value: unknown): DraftNode | undefined;
  /** The node of one of the model's objects, if it has been read. */
  nodeFor(source: unknown): DraftNode | undefined;
  noteEdits(node: DraftNode, key: unknown): void;
  walk(): unknown;
}

/**
 * The edits of one object, list, set, map or date, by field. One rule holds for each: a field shows
 * its edit until the model has that value, and from then on follows the model.
 *
 * MobX sees only atoms here. A model holds whatever reads it, and that holds all else that it read,
 * so an observable value would let the model keep the draft alive.
 */
export abstract class DraftNode<S extends object = object> {
  /** What the draft hands out in place of the source. */
  abstract readonly value: object;
  readonly edits = new Map<unknown, Edit>();
  /** By field, the objects that the source had there when it was last read. */
  known = new Map<unknown, Set<object>>();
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

  /** The objects that the source has in a field. */
  objectsAt(key: unknown): Set<object> {
    return new Set(this.partsOf(this.original(key)).filter(isObject));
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
      const original = this.original(key);
      const current = this.context.wrap(original, this, key);
      const value = this.context.admit(field, this, key);
      const before = this.editOf(key);
      // A list may equal the source's now, and not once a save has written to that.
      const replaced = value === current ? undefined : this.context.nodeOf(current);
      const isSaving = [before, ...(replaced?.edits.values() ?? [])].some((edit) => edit?.isSaving);
      const isSameDate =
        !this.context.isDeep && value instanceof Date && this.isSame(value, original);
      if (!isSaving && (Object.is(value, current) || isSameDate)) this.drop(key);
      else if (!before || !Object.is(before.value, value))
        this.setEdit(key, { value, base: this.#baseOf(original), isSaving });
      this.noteReplacement(key);
    });
  }

  /** Once a field is like the model's again, a walk drops the edits of the list that it had before. */
  noteReplacement(key: unknown): void {
    const replaced = this.edits.has(key) && this.context.nodeFor(this.original(key));
    if (replaced && replaced.edits.size && !this.isChanged(key)) this.context.walk();
  }

  /** The edit that stands in a field, if one does. Observable. */
  editOf(key: unknown): Edit | undefined {
    this.#observe(key);
    const edit = this.edits.get(key);
    return edit && !this.hasLapsed(key, edit) ? edit : undefined;
  }

  /** Whether a field differs from the source's. What is inside the field does not count. */
  isChanged(key: unknown): boolean {
    const edit = this.editOf(key);
    return !!edit && (edit.isSaving || !this.isSame(edit.value, this.original(key)));
  }

  changedKeys(): unknown[] {
    return [...this.edits.keys()].filter((key) => this.isChanged(key));
  }

  /** Compares an edit with what the model has now. Call it in an action. */
  rebase(key: unknown): void {
    const edit = this.edits.get(key);
    if (!edit || edit.isSaving) return;
    const original = this.original(key);
    const isTaken = this.isSame(edit.value, original) && !this.isSame(edit.value, edit.base);
    // The readers of an edit that has lapsed follow the model already.
    if (this.hasLapsed(key, edit)) this.#store(key, undefined);
    else if (isTaken) this.drop(key);
    else edit.base = this.#baseOf(original);
  }

  /** Lets a field follow the source again. Call it in an action. */
  drop(key: unknown): void {
    if (this.edits.has(key)) this.setEdit(key, undefined);
  }

  /** Tells a field's readers of a write to the source, which may not be observable. */
  noteStored(key: unknown): void {
    // What a commit has taken out of the model is not waiting for a successor.
    if (this.known.has(key)) this.known.set(key, this.objectsAt(key));
    this.#atoms.get(key)?.reportChanged();
    this.#atoms.get(KEYS)?.reportChanged();
    this.refresh();
  }

  /** Makes the node stand for another object, which has taken the place of its source. */
  adopt(stored: S): void {
    this.addition?.delete(this.#source);
    this.addition = undefined;
    this.#source = stored;
    for (const atom of this.#atoms.values()) atom.reportChanged();
  }

  /** An edit that was no change, such as `''` over `null`, lasts only until the model moves on. */
  protected hasLapsed(key: unknown, { value, base, isSaving }: Edit): boolean {
    return !isSaving && this.isSame(value, base) && !this.isSame(value, this.original(key));
  }

  /** Whether a field would be no change to the source's. */
  protected isSame(field: unknown, original: unknown): boolean {
    return isSameValue(field, original, this.context.isOriginal);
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

  /** Call it in an action. */
  protected setEdit(key: unknown, edit: Edit | undefined): void {
    const values = [this.edits.get(key), edit].flatMap((it) => (it ? [it.value, it.base] : []));
    this.#store(key, edit);
    this.#atoms.get(key)?.reportChanged();
    if (values.includes(ABSENT) || values.includes(undefined))
      this.#atoms.get(KEYS)?.reportChanged();
    this.refresh();
  }

  /** Items are kept as their stand-ins, which stay the same through a reload. */
  #baseOf(original: unknown): unknown {
    if (!isList(original) && !isSet(original)) return original;
    const items = Array.from(original, (item) => this.context.nodeFor(item)?.value ?? item);
    return isSet(original) ? new Set(items) : items;
  }

  #store(key: unknown, edit: Edit | undefined): void {
    if (edit) this.edits.set(key, edit);
    else this.edits.delete(key);
    this.context.noteEdits(this, key);
  }

  #observe(key: unknown): void {
    const atom = this.#atoms.get(key) ?? createAtom('Draft');
    if (atom.reportObserved()) this.#atoms.set(key, atom);
  }
}
