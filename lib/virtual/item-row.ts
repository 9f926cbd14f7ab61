import { focusedNear } from '../dom/engine/focus.js';
import { bindingsIn } from '../dom/engine/node-bindings.js';
import { isElement } from '../dom/engine/node-types.js';
import { controls } from '../dom/forms/bound-controls.js';
import { nodesOf, type Row } from '../dom/lists/row.js';

/** An item that is rendered, with its place in the whole list. */
export interface ShownItem {
  readonly item: unknown;
  readonly index: number;
  readonly key: unknown;
}

/** A row of a template, whose `$index` is its place in the whole list, not among the rendered rows. */
export class ItemRow implements Row {
  readonly first: ChildNode;
  readonly last: ChildNode;
  shown: ShownItem;
  readonly #row: Row;
  readonly #onEnd: () => void;

  constructor(row: Row, shown: ShownItem, onEnd: () => void) {
    this.first = row.first;
    this.last = row.last;
    this.shown = shown;
    this.#row = row;
    this.#onEnd = onEnd;
  }

  get elements(): Element[] {
    return nodesOf(this).filter(isElement);
  }

  start(): void {
    this.#row.start?.();
  }

  update(shown: unknown): void {
    this.shown = shown as ShownItem;
    this.#row.update?.(this.shown.item);
    this.#row.renumber?.(this.shown.index);
  }

  end(): void {
    this.#onEnd();
    this.#row.end();
  }
}

/** Whether ending the row would take the focus from someone, or drop text that is in no model. */
export function mustStay({ elements, first }: ItemRow): boolean {
  const focused = focusedNear(first) ?? null;
  const hasUnreadableText = (element: Element): boolean =>
    bindingsIn(element, { throughShadows: false }).some(({ node }) =>
      controls.get(node)?.gate?.blames(node as Element),
    );
  return elements.some((element) => element.contains(focused) || hasUnreadableText(element));
}
