import { readFileSync } from 'node:fs';

/** One of the user's files. */
export interface SourceFile {
  readonly path: string;
  /** Without a byte-order mark, as an editor shows it. */
  readonly text: string;
}

/** A stretch of a file. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Text that stands in a file, perhaps with escapes: a template, or an attribute's value. */
export class Excerpt {
  constructor(
    readonly file: SourceFile,
    readonly text: string,
    /** Turns an offset in `text` into one in the file. */
    private readonly offsetOf: (offset: number) => number = (offset) => offset,
  ) {}

  span(start: number, length: number): Span {
    return { file: this.file, start: this.offsetOf(start), end: this.offsetOf(start + length) };
  }

  /** The text from `start` to `end`, with each match of `escapes`, which has no groups, decoded. */
  unescape(
    start: number,
    end: number,
    escapes: RegExp,
    decode: (escape: string) => string,
  ): Excerpt {
    // From each of these offsets in the result on, the written text is ahead by that much.
    const shifts = [{ from: 0, by: start }];
    const text = this.text.slice(start, end).replace(escapes, (escape: string, at: number) => {
      const meant = decode(escape);
      const { by } = shifts.at(-1)!;
      shifts.push({ from: start + at - by + meant.length, by: by + escape.length - meant.length });
      return meant;
    });
    const shiftAt = (offset: number): number => shifts.findLast(({ from }) => from <= offset)!.by;
    return new Excerpt(this.file, text, (offset) =>
      this.offsetOf(Math.min(offset + shiftAt(offset), end)),
    );
  }
}

/** Reads UTF-8, or UTF-16 with a byte-order mark, as some Windows tools save it. */
export function readSource(path: string): SourceFile {
  const bytes = readFileSync(path);
  const encodings: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' };
  return { path, text: new TextDecoder(encodings[bytes.toString('hex', 0, 2)]).decode(bytes) };
}
