/** Rows that are rendered beyond each edge, so that a scroll shows no blank before it is handled. */
const overscan = 6;

/**
 * The rows in view, `first` to `last`, and those that are `kept`. A kept row brings its neighbours, so
 * that Tab goes on from it. Each run starts at an even index, and with the gap after it has an even
 * length, so that `:nth-child` stripes hold still.
 */
export function indexesToRender(
  first: number,
  last: number,
  kept: readonly number[],
  count: number,
): number[] {
  const evenAtMost = (index: number): number => Math.max(0, index - (index % 2));
  const indexes = new Set<number>();
  const add = (from: number, to: number): void => {
    for (let index = from; index <= Math.min(to, count - 1); index++) indexes.add(index);
  };
  add(evenAtMost(first - overscan), last + overscan);
  for (const index of kept) add(evenAtMost(index - 1), evenAtMost(index - 1) + 4);
  return [...indexes].sort((a, b) => a - b);
}
