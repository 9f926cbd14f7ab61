import { noRow } from '../../model/match.js';
import { isCustomElement } from '../engine/node-types.js';
import { unshadowed } from '../engine/unshadowed.js';
import { mostArguments } from './listing.js';
import { moveSpan, type Row } from './row.js';

/**
 * Puts rows in this order before `end`. From the front, each run of rows that are new or must move
 * goes before the next row that is `staying`.
 */
export function arrange(
  parent: ParentNode,
  rows: readonly Row[],
  sources: readonly number[],
  staying: readonly boolean[],
  end: ChildNode | null,
): void {
  let start = 0;
  for (let to = 0; to <= rows.length; to++) {
    if (to < rows.length && !staying[to]) continue;
    const before = rows[to]?.first ?? end;
    while (start < to) {
      const firstNew = start;
      while (start < to && sources[start] === noRow) start++;
      if (firstNew < start) insertAll(parent, rows.slice(firstNew, start), before);
      if (start < to) moveSpan(parent, rows[start++]!, before);
    }
    start++;
  }
}

/** In one call, which is faster than one for each or a fragment, and gives mutation observers one record. */
function insertAll(parent: ParentNode, rows: readonly Row[], before: ChildNode | null): void {
  const nodes = rows.map(({ first, last }) => (first === last ? first : first.parentNode!));
  // A custom element may have a `before` or an `append` of its own, such as the text of a suffix.
  if (nodes.length === 1 || isCustomElement(before ?? parent)) {
    for (const node of nodes) unshadowed(parent).insertBefore(node, before);
    return;
  }
  for (let start = 0; start < nodes.length; start += mostArguments) {
    const some = nodes.slice(start, start + mostArguments);
    if (before) unshadowed(before).before(...some);
    else unshadowed(parent).append(...some);
  }
}

/**
 * Marks the members of a longest increasing subsequence of `values`, skipping the negative ones.
 * With the present places of a list's rows for values, these are the rows that need not move.
 */
export function longestRun(values: readonly number[]): boolean[] {
  /** For each length, the position of the smallest value that ends a run of that length. */
  const ends: number[] = [];
  const before = new Array<number>(values.length).fill(-1);
  for (let position = 0; position < values.length; position++) {
    const value = values[position]!;
    if (value < 0) continue;
    let high = ends.length;
    // Most rows keep their order, and so lengthen the longest run.
    let low = high && values[ends[high - 1]!]! < value ? high : 0;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (values[ends[middle]!]! < value) low = middle + 1;
      else high = middle;
    }
    if (low) before[position] = ends[low - 1]!;
    ends[low] = position;
  }
  const isInRun = new Array<boolean>(values.length).fill(false);
  for (let position = ends.at(-1) ?? -1; position >= 0; position = before[position]!) {
    isInRun[position] = true;
  }
  return isInRun;
}
