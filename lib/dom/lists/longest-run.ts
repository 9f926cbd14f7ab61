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
