import { unshadowed } from '../engine/unshadowed.js';
import { noRow } from './match.js';
import { moveSpan } from './row-nodes.js';
import type { Row } from './row.js';

/**
 * Puts rows in this order before `end`. From the front, each run of rows that are new or must move
 * goes before the next row that is `staying`.
 */
export function arrange(
  parent: ParentNode,
  rows: readonly Row[],
  sources: readonly number[],
  staying: readonly boolean[],
  end: Node | null,
): void {
  let start = 0;
  for (let to = 0; to <= rows.length; to++) {
    if (to < rows.length && !staying[to]) continue;
    const before = rows[to]?.first ?? end;
    while (start < to) {
      const firstNew = start;
      while (start < to && sources[start] === noRow) start++;
      insertAll(parent, rows.slice(firstNew, start), before);
      if (start < to) moveSpan(parent, rows[start++]!, before);
    }
    start++;
  }
}

/** Together, so that mutation observers get one record. */
function insertAll(parent: Node, rows: readonly Row[], before: Node | null): void {
  if (rows.length <= 1) return rows[0]?.insert(parent, before);
  const fragment = unshadowed(parent).ownerDocument!.createDocumentFragment();
  for (const row of rows) row.insert(fragment, null);
  unshadowed(parent).insertBefore(fragment, before);
}
