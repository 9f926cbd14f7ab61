import { parse, parseFragment, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import type { MarkupElement } from '../dom/engine/control-kind.js';
import type { Excerpt } from './source-text.js';

/** An element of a template. */
export interface MarkupNode {
  readonly element: MarkupElement;
  /** The value of `data-bind`. */
  readonly bindings: Excerpt | undefined;
  /** The value of `data-view-model`. */
  readonly viewModel: Excerpt | undefined;
  /** For a `<template>`, its content. */
  readonly children: readonly MarkupNode[];
}

/** A character reference, with the `=` that can keep it from being one; or a line break to normalise. */
const escapes = /&#?\w+(?:;|=)?|\r\n?/g;

/** Parses a page or a part of one, as a browser would. */
export function readMarkup(source: Excerpt): MarkupNode[] {
  // As a page, a part would lose tags such as `<tr>`. As a part, a page would lose `<body>`.
  const isPage = /<(!doctype|html|head|body)[\s>]/i.test(source.text);
  const options = { sourceCodeLocationInfo: true, scriptingEnabled: true };
  return childrenOf(
    isPage ? parse(source.text, options) : parseFragment(source.text, options),
    source,
  );
}

function childrenOf(parent: Tree.ParentNode, source: Excerpt): MarkupNode[] {
  const { childNodes } = 'content' in parent ? parent.content : parent;
  const nodes: MarkupNode[] = [];
  for (const node of childNodes) {
    if ('tagName' in node) nodes.push(toNode(node, nodes.at(-1), source));
  }
  return nodes;
}

function toNode(node: Tree.Element, previous: MarkupNode | undefined, source: Excerpt): MarkupNode {
  return {
    element: {
      localName: node.tagName,
      ownerDocument: {},
      previousElementSibling: previous?.element ?? null,
      getAttribute: (name) => node.attrs.find((it) => it.name === name)?.value ?? null,
    },
    bindings: attributeValue(node, 'data-bind', source),
    viewModel: attributeValue(node, 'data-view-model', source),
    children: childrenOf(node, source),
  };
}

function attributeValue(node: Tree.Element, name: string, source: Excerpt): Excerpt | undefined {
  const location = node.sourceCodeLocation?.attrs?.[name];
  if (!location) return undefined;
  // Read again from the text, since parse5 gives no position inside an attribute.
  const start = location.startOffset + name.length;
  const match = /\s*=\s*(?:"([^"]*)|'([^']*)|([^\s>]*))/dy;
  match.lastIndex = start;
  const [from, to] = match.exec(source.text)?.indices?.slice(1).find(Boolean) ?? [start, start];
  return source.unescape(from, to, escapes, decode);
}

function decode(escape: string): string {
  const [element] = parseFragment(`<a title="${escape}">`).childNodes as Tree.Element[];
  return element!.attrs[0]!.value;
}
