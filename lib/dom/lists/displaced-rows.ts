import { noRow } from '../../model/match.js';
import { unshadowed } from '../engine/unshadowed.js';
import { nextOf, nodesOf, parentOf, type Span } from './row.js';

// Other scripts, such as drag libraries, move rows and take them out. A list's next change puts them
// back in its own order.

/** The rows that stand before each `<template>` whose list is running. */
export const rowsBefore = new WeakMap<Node, readonly Span[]>();
/** The `else` after each such `<template>`, which its list runs after each change. */
export const elseAfter = new WeakMap<Node, { run(): void }>();

/** Whether the rows stand in `parent` in this order, before `anchor`. Other nodes may be among them. */
export function standInOrder(parent: Node, rows: readonly Span[], anchor: Node | null): boolean {
  let node: Node | null | undefined = rows[0]?.first;
  if (!node) return true;
  if (parentOf(node) !== parent) return false;
  const reaches = (target: Node): boolean => {
    while (node && node !== target) node = nextOf(node);
    return !!node;
  };
  const reachesRow = (row: Span): boolean =>
    row.first === row.last ? reaches(row.first) : ownNodes(parent, row).every(reaches);
  return rows.every(reachesRow) && (!anchor || reaches(anchor));
}

/** A row's ends, and between them those of its elements and nested rows that are still in `parent`. */
function ownNodes(parent: Node, { first, last, elements = [] }: Span): Node[] {
  if (first === last) return [first];
  const nodes: Node[] = [first];
  for (const element of elements) {
    for (const row of rowsBefore.get(element) ?? []) {
      for (const node of ownNodes(parent, row)) if (parentOf(node) === parent) nodes.push(node);
    }
    if (parentOf(element) === parent) nodes.push(element);
  }
  nodes.push(last);
  return nodes;
}

/** Puts each element that was dragged from between the ends of its row back there. */
export function gather(parent: Node, row: Span): void {
  if (row.first === row.last || parentOf(row.last) !== parent) return;
  const between = new Set<Node>(nodesOf(row));
  let next: Node = row.last;
  for (const node of ownNodes(parent, row).reverse()) {
    if (!between.has(node)) unshadowed(parent).insertBefore(node, next);
    next = node;
  }
}

/** Where each row stands among the children of `parent` before `anchor`, or `noRow` if it is not there. */
export function placesOf(parent: Node, rows: readonly Span[], anchor: Node | null): number[] {
  const places = new Map<Node, number>();
  for (let node = unshadowed(parent).firstChild; node && node !== anchor; node = nextOf(node)) {
    places.set(node, places.size);
  }
  return rows.map(({ first }) => places.get(first) ?? noRow);
}
