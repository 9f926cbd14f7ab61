// V8's snapshot is JSON, several times the size of the heap as text and more again once parsed. So it
// goes through a file, its numbers into typed arrays, and its strings stay bytes until one is asked for.
import { closeSync, fstatSync, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeHeapSnapshot } from 'node:v8';

/** Flat arrays of records, whose fields the header names. */
export interface Snapshot {
  meta: {
    node_fields: string[];
    node_types: [string[]];
    edge_fields: string[];
    edge_types: [string[]];
  };
  nodes: Uint32Array;
  edges: Uint32Array;
  string(index: number): string;
}

interface Header {
  snapshot: { meta: Snapshot['meta']; node_count: number; edge_count: number };
}

const [zero, nine, newline] = [48, 57, 10];

/** Takes a snapshot, which collects garbage first. */
export function takeSnapshot(): Snapshot {
  const folder = mkdtempSync(join(tmpdir(), 'weakbind-'));
  try {
    const file = openSync(writeHeapSnapshot(join(folder, 'leak.heapsnapshot')), 'r');
    try {
      return new SnapshotReader(file).read();
    } finally {
      closeSync(file);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

class SnapshotReader {
  readonly #file: number;
  /** The offset in the file of the next byte to be read. */
  #at = 0;

  constructor(file: number) {
    this.#file = file;
  }

  read(): Snapshot {
    const start = this.#chunk().toString('latin1', 0, 10_000);
    const { snapshot } = JSON.parse(start.replace(/,\s*"nodes":.*/s, '}')) as Header;
    const { meta } = snapshot;
    const nodes = this.#numbers('"nodes":[', snapshot.node_count * meta.node_fields.length);
    const edges = this.#numbers('"edges":[', snapshot.edge_count * meta.edge_fields.length);
    return { meta, nodes, edges, string: this.#strings() };
  }

  #chunk(size = 2 ** 20): Buffer {
    const buffer = Buffer.allocUnsafe(size);
    const length = readSync(this.#file, buffer, 0, size, this.#at);
    if (!length) throw new Error('The heap snapshot is cut short. Is the disk full?');
    return buffer.subarray(0, length);
  }

  #skipPast(key: string): void {
    for (let chunk = this.#chunk(); ; chunk = this.#chunk()) {
      const found = chunk.indexOf(key);
      this.#at += found < 0 ? Math.max(1, chunk.length - key.length) : found + key.length;
      if (found >= 0) return;
    }
  }

  #numbers(key: string, count: number): Uint32Array {
    this.#skipPast(key);
    const numbers = new Uint32Array(count);
    let filled = 0;
    /** The number that is being read, or -1 between two. */
    let value = -1;
    while (filled < count) {
      const chunk = this.#chunk();
      let at = 0;
      for (; at < chunk.length && filled < count; at++) {
        const byte = chunk[at]!;
        if (byte >= zero && byte <= nine) {
          value = Math.max(value, 0) * 10 + byte - zero;
        } else if (value >= 0) {
          numbers[filled++] = value;
          value = -1;
        }
      }
      this.#at += at;
    }
    return numbers;
  }

  /** They are the rest of the file, one to a line. */
  #strings(): (index: number) => string {
    this.#skipPast('"strings":[');
    const bytes = this.#chunk(fstatSync(this.#file).size - this.#at);
    const starts = [0];
    for (let end = bytes.indexOf(newline); end >= 0; end = bytes.indexOf(newline, end + 1))
      starts.push(end + 1);
    const known = new Map<number, string>();
    return (index) => {
      if (!known.has(index)) {
        const line = bytes.toString('latin1', starts[index], starts[index + 1]);
        known.set(index, JSON.parse(line.slice(0, line.lastIndexOf('"') + 1)) as string);
      }
      return known.get(index)!;
    };
  }
}
