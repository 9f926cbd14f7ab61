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
  return suggest(wrong, names, Math.max(2, Math.floor(wrong.length / 2)));
}

/** The Levenshtein distance. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row.at(-1)!;
}
