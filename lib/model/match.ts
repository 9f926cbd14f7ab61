/** In place of an old row's index: there is none. */
export const noRow = -1;

/** For each new key, the index of its old row. Equal keys are matched in order. */
export function match(oldKeys: readonly unknown[], keys: readonly unknown[]): number[] {
  if (!oldKeys.length || !keys.length) return keys.map(() => noRow);
  const first = new Map<unknown, number>();
  for (let from = oldKeys.length - 1; from >= 0; from--) first.set(oldKeys[from], from);
  if (first.size < oldKeys.length) return matchRepeated(oldKeys, keys);
  const isTaken = new Uint8Array(oldKeys.length);
  return keys.map((key) => {
    const from = first.get(key);
    if (from === undefined || isTaken[from]) return noRow;
    isTaken[from] = 1;
    return from;
  });
}

function matchRepeated(oldKeys: readonly unknown[], keys: readonly unknown[]): number[] {
  /** The rows of each key that are not yet taken, the first last. */
  const free = new Map<unknown, number[]>();
  for (let from = oldKeys.length - 1; from >= 0; from--) {
    const rows = free.get(oldKeys[from]);
    if (rows) rows.push(from);
    else free.set(oldKeys[from], [from]);
  }
  return keys.map((key) => free.get(key)?.pop() ?? noRow);
}
