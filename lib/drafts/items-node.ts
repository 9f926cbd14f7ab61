import { runInAction } from 'mobx';
import { isList } from '../model/data.js';
import { DraftNode } from './draft-node.js';

/** The one field of a list or a set: its items. */
export const ITEMS = Symbol('items');

/** A list or a set in a deep draft. It follows its source as a whole, until it is edited. */
export abstract class ItemsNode<S extends unknown[] | Set<unknown>> extends DraftNode<S> {
  /** The items, in a new collection of the source's kind. */
  protected abstract collect(items: readonly unknown[]): S;

  original(): S {
    return this.source;
  }

  keys(): unknown[] {
    return [ITEMS];
  }

  override partsOf(items: unknown): readonly unknown[] {
    return isList(items) ? Array.from(items.slice()) : [...(items as S)];
  }

  override mapParts(items: unknown, replace: (part: unknown) => unknown): unknown[] {
    return this.partsOf(items).map((item) => replace(item));
  }

  override holds(node: DraftNode): boolean {
    const edited = this.edited();
    const [items, item] = edited ? [edited, node.value] : [this.source, node.source];
    return isList(items) ? items.includes(item) : items.has(item);
  }

  override write(_key: unknown, items: unknown): void {
    runInAction(() => this.#keep(this.collect(this.mapParts(items, (item) => this.admit(item)))));
  }

  /** An edit of the items is dropped as soon as it is no change, so none can lapse. */
  protected override hasLapsed(): boolean {
    return false;
  }

  override rebase(): void {
    const edit = this.edits.get(ITEMS);
    if (edit && !this.isChanged(ITEMS)) this.drop(ITEMS);
  }

  protected admit(item: unknown): unknown {
    return this.context.admit(item, this, ITEMS);
  }

  /** The items, in a new array. Observable. */
  protected items(): unknown[] {
    return this.read(ITEMS) as unknown[];
  }

  /** The items, if they have been edited. Observable. */
  protected edited(): S | undefined {
    return this.editOf(ITEMS)?.value as S | undefined;
  }

  /**
   * Changes the edited items in place, so that a loop of these looks at no other item. `edit` must
   * admit what it adds. As in MobX, to edit is not to observe.
   */
  protected change<T>(edit: (items: S) => T): T {
    return runInAction(() => {
      const items = this.edited() ?? this.collect(this.items());
      const result = edit(items);
      this.#keep(items);
      return result;
    });
  }

  #keep(value: S): void {
    const isSaving = !!this.edits.get(ITEMS)?.isSaving;
    if (!isSaving && this.isSame(value, this.source)) this.drop(ITEMS);
    else this.setEdit(ITEMS, { value, base: null, isSaving });
    if (this.addition) this.seenAt?.holder.noteReplacement(this.seenAt.key);
  }
}
