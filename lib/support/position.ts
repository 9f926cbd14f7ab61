/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function positionIn(text: string, offset: number): Position {
  const breaks = /\r\n?|\n/g;
  let [line, start] = [1, 0];
  for (; breaks.test(text) && breaks.lastIndex <= offset; line++) start = breaks.lastIndex;
  return { line, column: offset - start + 1 };
}
