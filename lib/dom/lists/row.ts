import { isElement, isTemplate } from '../engine/node-types.js';
import { unshadowed } from '../engine/unshadowed.js';

/** Siblings that stand and move together. A nested list adds its rows between the two. */
export interface Span {
  readonly first: ChildNode;
  readonly last: ChildNode;
  /** The elements that were made between the two, wherever a script has put them since. */
  readonly elements?: readonly Element[] | undefined;
}

/** The text of the comments that a row of several nodes stands between. */
export const rowMarkers = { start: '[', end: ']' } as const;

export function parentOf(node: Node): ParentNode | null {
  return unshadowed(node).parentNode;
}

export function nextOf(node: Node): ChildNode | null {
  return unshadowed(node).nextSibling;
}

export function nodesOf({ first, last }: Span): ChildNode[] {
  const nodes = [first];
  let node: ChildNode | null = first;
  while (node !== last) {
    node = nextOf(node);
    // A script has taken the span apart, so what was passed is not known to be a part of it.
    if (!node) return [first, last];
    nodes.push(node);
  }
  return nodes;
}

export function removeSpan(span: Span): void {
  for (const node of nodesOf(span)) removeNode(node);
}

/** Not by the node's own `remove`, which a `<select>` or a custom element may use for something else. */
export function removeNode(node: ChildNode): void {
  const parent = parentOf(node);
  if (parent) unshadowed(parent).removeChild(node);
}

/**
 * Removes spans that stand in `parent` in this order. If no other element is there, it does so in one
 * step, which is faster and gives mutation observers one record.
 */
export function removeSpans(parent: ParentNode, spans: readonly Span[]): void {
  const others = othersIn(parent, spans);
  if (others) unshadowed(parent).replaceChildren(...others);
  else spans.forEach(removeSpan);
}

/** The children beside some spans, if there are few, and none has any state to lose. */
function othersIn(parent: ParentNode, spans: readonly Span[]): Node[] | undefined {
  const others: Node[] = [];
  let next = 0;
  for (let node = unshadowed(parent).firstChild; node; node = nextOf(node)) {
    if (node === spans[next]?.first) {
      node = spans[next]!.last;
      next++;
    } else if (others.length < 10 && (!isElement(node) || isTemplate(node))) {
      others.push(node);
    } else {
      return undefined;
    }
  }
  return next === spans.length ? others : undefined;
}

/** `moveBefore` keeps focus, animations and frames, where `insertBefore` resets them. */
export type Mover = ParentNode & { moveBefore?: (node: Node, before: Node | null) => void };

export function moveSpan(parent: Mover, span: Span, before: Node | null): void {
  const mover = unshadowed(parent);
  for (const node of nodesOf(span)) {
    if (mover.moveBefore && parentOf(node) === parent && mover.isConnected) {
      mover.moveBefore(node, before);
    } else {
      mover.insertBefore(node, before);
    }
  }
}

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
