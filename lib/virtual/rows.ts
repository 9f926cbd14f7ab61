import { isElement } from '../dom/engine/node-types.js';
import { nodesOf, type Span } from '../dom/lists/row-nodes.js';
import type { Row } from '../dom/lists/row.js';

/** An item that is rendered, with its place in the whole list. */
export interface ShownItem {
  readonly item: unknown;
  readonly index: number;
  readonly key: unknown;
}

/** The room that a run of items would take, were they rendered. */
export interface Gap {
  readonly height: number;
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

const gapTags: Record<string, string> = {
  table: 'tr',
  thead: 'tr',
  tbody: 'tr',
  tfoot: 'tr',
  ul: 'li',
  ol: 'li',
  menu: 'li',
};
/** Undoes what the page's own rules for rows would do to a gap. */
const gapStyle =
  'margin: 0; padding: 0; border: 0; min-height: 0; flex: none; grid-column: 1 / -1; visibility: hidden; transition: none';

/** An empty element that takes a gap's room. Rows stay in the normal flow, so a table stays a table. */
export class GapRow implements Row {
  readonly first: HTMLElement;
  readonly last: HTMLElement;

  constructor(parent: Element, gap: Gap) {
    this.first = parent.ownerDocument.createElement(gapTags[parent.localName] ?? 'div');
    this.last = this.first;
    this.first.setAttribute('aria-hidden', 'true');
    this.first.style.cssText = gapStyle;
    this.update(gap);
  }

  update(gap: unknown): void {
    this.first.style.height = `${Math.max(0, (gap as Gap).height)}px`;
  }

  end(): void {}
}

/** Where a row starts on the screen. `undefined` if nothing of it is laid out. */
export function topOf({ first, last }: Span): number | undefined {
  const range = first.ownerDocument!.createRange();
  range.setStartBefore(first);
  range.setEndAfter(last);
  const laidOut = first === last && isElement(first) ? first : range;
  return laidOut.getClientRects()[0]?.top;
}
