import { gapAttribute } from '../dom/lists/leftovers.js';
import type { Row } from '../dom/lists/row.js';

/** The room that a run of items would take, were they rendered. No item's key can equal its own. */
export interface Gap {
  readonly key: symbol;
  readonly height: number;
}

/** Where a row starts and ends, from the top of the list. */
export interface RowPosition {
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

export const topGapKey = Symbol('top');
const middleGapKey = Symbol('middle');
const bottomGapKey = Symbol('bottom');

/**
 * Puts a gap before and after some rows, and wherever items between them are left out.
 *
 * @param spacing - The room that the page's CSS leaves after a gap, as `gap` or `border-spacing` do.
 */
export function withGaps(
  rows: readonly RowPosition[],
  listHeight: number,
  spacing: number,
): (RowPosition | Gap)[] {
  if (!listHeight) return [];
  const middle = rows.flatMap((row, at) => {
    const before = rows[at - 1];
    if (!before || before.index === row.index - 1) return [row];
    return [{ key: middleGapKey, height: row.start - before.end - spacing }, row];
  });
  return [
    { key: topGapKey, height: rows[0]?.start ?? 0 },
    ...middle,
    { key: bottomGapKey, height: listHeight - (rows.at(-1)?.end ?? 0) },
  ];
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
    this.first.setAttribute(gapAttribute, '');
    this.first.style.cssText = gapStyle;
    // Margins would collapse through a gap of no height, and the rows jump when it gets one.
    if (this.first.localName !== 'tr') this.first.style.display = 'flow-root';
    this.update(gap);
  }

  update(gap: unknown): void {
    this.first.style.height = `${Math.max(0, (gap as Gap).height)}px`;
  }

  end(): void {}
}
