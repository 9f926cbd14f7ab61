import type { Span } from './row-nodes.js';

/** The nodes that show one item. A new row of several nodes has them in a fragment of its own. */
export interface Row extends Span {
  /** Binds a new row, once it is in place. */
  start?(numbering?: Numbering): void;
  /** Whether the row can go on to show this item. */
  fits?(item: unknown): boolean;
  /** Gives the row the item that now has its key. */
  update?(item: unknown): void;
  /** Tells the row its index, once the numbering has started. */
  renumber?(index: number): void;
  /** Ends the row's bindings, before its nodes are removed. */
  end(): void;
}

/** Most lists never show an index, so a list tells its rows theirs only once one has asked. */
export interface Numbering {
  /** Renumbers the rows now, and after each change from now on. */
  startNumbering(): void;
}
