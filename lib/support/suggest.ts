/** `Did you mean "…"?`, with the name that takes the fewest edits to reach. */
export function suggest(wrong: string, names: Iterable<string>, mostEdits = Infinity): string {
  let best: string | undefined;
  let least = mostEdits + 1;
  for (const name of names) {
    // A name that was left unfinished, such as `debounce` for `debounce-300`, is one edit away.
    const isStart = wrong.length > 3 && name.startsWith(wrong);
    const edits = isStart ? 1 : distance(wrong.toLowerCase(), name.toLowerCase());
    if (edits < least) [best, least] = [name, edits];
  }
  return best === undefined ? '' : `Did you mean "${best}"?`;
}

/** The same, or nothing if no name is near. */
export function suggestNear(wrong: string, names: Iterable<string>): string {
  return suggest(wrong, names, Math.max(1, Math.floor((wrong.length - 1) / 2)));
}

/** The Levenshtein distance, where two neighbours that are swapped are one edit. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 0; i < a.length; i++) {
    const [row, next] = [rows[i]!, [i + 1]];
    for (let j = 0; j < b.length; j++) {
      const swapped =
        i && j && a[i] === b[j - 1] && a[i - 1] === b[j] ? rows[i - 1]![j - 1]! : Infinity;
      next.push(
        Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1), swapped + 1),
      );
    }
    rows.push(next);
  }
  return rows.at(-1)!.at(-1)!;
}
