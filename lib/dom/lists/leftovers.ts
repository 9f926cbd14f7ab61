import { isElement, isText, NodeType } from '../engine/node-types.js';
import { unshadowed } from '../engine/unshadowed.js';
import { rowsBefore } from './displaced-rows.js';
import { removeNode, removeSpan, rowMarkers, type Span } from './row.js';

// Rows that are in the page but belong to no running list: those that a list left when its binding
// ended, and those in a copy of a page, such as a page cache makes. Binding replaces them.

const leftovers = new WeakMap<Node, Span[]>();

/** On a `<template>`, how many rows stand before it. Unlike the list itself, a copy has this too. */
const countAttribute = 'data-rows';

/** Marks an element that stands among a template's rows and is no copy of its content. */
export const gapAttribute = 'data-gap';

export function noteRowCount(template: Element, count: number): void {
  if (count) template.setAttribute(countAttribute, String(count));
  else template.removeAttribute(countAttribute);
}

export function leaveRows(node: Node, rows: readonly Span[]): void {
  // Only the nodes, since a row holds its item.
  const spans = rows.map(({ first, last, elements }) => ({ first, last, elements }));
  if (spans.length) leftovers.set(node, spans);
}

export function removeLeftovers(node: Node): void {
  const element = unshadowed(node as Element);
  const count = Number(element.getAttribute(countAttribute));
  const isCopy = count > 0 && element.localName === 'template' && !rowsBefore.has(node);
  const spans = leftovers.get(node) ?? (isCopy ? copiedRows(element, count) : undefined);
  if (!spans) return;
  spans.forEach(removeSpan);
  spans.forEach(removeStrays);
  leftovers.delete(node);
  if (isCopy) noteRowCount(element, 0);
}

/** Removes those elements of an ended row, and of the rows nested in it, that a script had moved away. */
export function removeStrays({ elements }: Span): void {
  for (const element of elements ?? []) {
    removeNode(element);
    for (const nested of leftovers.get(element) ?? []) {
      removeSpan(nested);
      removeStrays(nested);
    }
  }
}

/** It stops at anything that is not such a row as the template makes, in case a script removed some. */
function copiedRows(template: Element, count: number): Span[] {
  const spans: Span[] = [];
  for (let node = previousOf(template); node && spans.length < count; node = previousOf(node)) {
    if (isText(node)) continue;
    const last: ChildNode = node;
    const first = isMarker(last, rowMarkers.end) ? startMarkerOf(last) : asRowOf(template, last);
    if (!first) break;
    spans.push({ first, last });
    node = first;
  }
  return spans;
}

function startMarkerOf(end: ChildNode): ChildNode | undefined {
  let depth = 0;
  for (let node: ChildNode | null = end; node; node = previousOf(node)) {
    if (isMarker(node, rowMarkers.end)) depth++;
    if (isMarker(node, rowMarkers.start)) depth--;
    if (!depth) return node;
  }
  return undefined;
}

/** A template with no content shows a view from elsewhere, which may be any element. */
function asRowOf(template: Element, node: ChildNode): ChildNode | undefined {
  if (!isElement(node)) return undefined;
  if (unshadowed(node).hasAttribute(gapAttribute)) return node;
  const model =
    (template as Partial<HTMLTemplateElement>).content?.firstElementChild ??
    template.firstElementChild;
  return !model || signatureOf(model) === signatureOf(node) ? node : undefined;
}

function signatureOf(element: Element): string {
  return `${unshadowed(element).localName} ${unshadowed(element).getAttribute('data-bind')}`;
}

function isMarker(node: Node, text: string): boolean {
  return node.nodeType === NodeType.comment && node.nodeValue === text;
}

function previousOf(node: Node): ChildNode | null {
  return unshadowed(node).previousSibling;
}
