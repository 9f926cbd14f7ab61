// The edits that the contenders share.

export const swapped = (rows, a, b) => rows.with(a, rows[b]).with(b, rows[a]);

export function swapInPlace(rows, a, b) {
  [rows[a], rows[b]] = [rows[b], rows[a]];
}

export const without = (rows, row) => rows.filter((other) => other !== row);

export function everyTenth(rows, change) {
  for (let at = 0; at < rows.length; at += 10) change(rows[at]);
}
