/**
 * Finds the row that each item of a changed list continues, or `undefined` for a new one.
 *
 * An item keeps its row wherever it moves, and `revive` may find the row of one that has come back.
 * Any other item takes over the row at its position if that row's item has gone, since that is what
 * an edit looks like in a list of strings or of immutable objects.
 */
export function matchRows<R extends { readonly item: unknown }>(
  before: readonly R[],
  items: readonly unknown[],
  revive: (item: unknown) => R | undefined,
): (R | undefined)[] {
  const rows = items.map((item, index) => {
    const row = before[index];
    return row && Object.is(row.item, item) ? row : undefined;
  });

  // Last first, so that `pop` matches equal items in order.
  const moved = new Map<unknown, R[]>();
  for (let index = before.length; index--;) {
    const row = before[index]!;
    if (rows[index] === row) continue;
    const equals = moved.get(row.item);
    if (equals) equals.push(row);
    else moved.set(row.item, [row]);
  }
  items.forEach((item, index) => (rows[index] ??= moved.get(item)?.pop() ?? revive(item)));

  const taken = new Set(rows);
  return rows.map((row, index) => row ?? (taken.has(before[index]) ? undefined : before[index]));
}
