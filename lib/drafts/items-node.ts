import { runInAction, untracked } from 'mobx';
import { DraftNode } from './draft-node.js';
import { originalOf } from '../model/originals.js';

/** The one field of a list or a set: an array of its items. */
export const ITEMS = Symbol('items');

/** A list or a set in a deep draft. It follows its source as a whole, until it is edited. */
export abstract class ItemsNode<S extends Iterable<unknown>> extends DraftNode<S> {
  abstract override original(): unknown[];
  protected abstract get sourceSize(): number;

  keys(): unknown[] {
    return [ITEMS];
  }

  override partsOf(items: unknown): readonly unknown[] {
    return items as unknown[];
  }

  override mapParts(items: unknown, replace: (part: unknown) => unknown): unknown[] {
    return (items as unknown[]).map((item) => replace(item));
  }

  override holds(node: DraftNode): boolean {
    const edited = this.edited();
    return edited ? edited.includes(node.value) : this.original().includes(node.source);
  }

  protected override isInterchangeable(): boolean {
    return true;
  }

  /** The items, in a new array. Observable. */
  protected items(): unknown[] {
    return this.read(ITEMS) as unknown[];
  }

  /** The items, if they have been edited. Observable. */
  protected edited(): readonly unknown[] | undefined {
    return this.editOf(ITEMS)?.value as unknown[] | undefined;
  }

  /** The item that stands for `value`, so that a search finds the model's own objects too. */
  protected standInFor(value: unknown, items: readonly unknown[]): unknown {
    if (typeof value !== 'object' || items.includes(value)) return value;
    return items.find((item) => originalOf(item) === value) ?? value;
  }

  /** Adds items at the end, and gives the new count. A loop of these looks at no other item. */
  protected append(added: readonly unknown[]): number {
    return runInAction(() => {
      const edit = this.editOf(ITEMS);
      const before = edit?.value as unknown[] | undefined;
      // A list that is shorter than the source's may become equal to it.
      if (!edit || before!.length <= this.sourceSize) {
        return this.change((items) => items.push(...added));
      }
      const items = before!.concat(added.map((item) => this.context.admit(item, this, ITEMS)));
      this.setEdit(ITEMS, { value: items, isSaving: edit.isSaving });
      return items.length;
    });
  }

  /** Edits the items as an array. As in MobX, to edit is not to observe. */
  protected change<T>(edit: (items: unknown[]) => T): T {
    const items = untracked(() => this.items());
    const result = edit(items);
    this.write(ITEMS, Array.from(items));
    return result;
  }
}
