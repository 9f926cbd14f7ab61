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

  /** The text from `start` to `end`, with each match of `escapes` replaced by what it stands for. */
  unescape(
    start: number,
    end: number,
    escapes: RegExp,
    decode: (escape: string) => string,
  ): Excerpt {
    const offsets: number[] = [];
    let text = '';
    let done = start;
    const add = (written: string, meant: string): void => {
      for (let i = 0; i < meant.length; i++) offsets.push(written === meant ? done + i : done);
      text += meant;
      done += written.length;
    };
    const addPlain = (until: number): void => {
      const plain = this.text.slice(done, until);
      add(plain, plain);
    };
    for (const { 0: escape, index } of this.text.slice(start, end).matchAll(escapes)) {
      addPlain(start + index);
      add(escape, decode(escape));
    }
    addPlain(end);
    return new Excerpt(this.file, text, (offset) => this.offsetOf(offsets[offset] ?? end));
  }
}

/** Reads UTF-8, or UTF-16 with a byte-order mark, as some Windows tools save it. */
export function readSource(path: string): SourceFile {
  const bytes = readFileSync(path);
  const encodings: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' };
  return { path, text: new TextDecoder(encodings[bytes.toString('hex', 0, 2)]).decode(bytes) };
}
