import { parse, parseFragment, type DefaultTreeAdapterTypes as Tree, type Token } from 'parse5';
import type { MarkupElement } from '../dom/engine/control-kind.js';
import type { Excerpt, Span } from './source-text.js';

/** An element of a template, or under the name `#text`, text that has `braces`. */
export interface MarkupNode {
  readonly element: MarkupElement;
  /** The value of `data-bind`. */
  readonly bindings: Excerpt | undefined;
  /** The value of `data-view-model`. */
  readonly viewModel: Excerpt | undefined;
  /** Each `{{ path }}` in its attributes, or in the text that it is. */
  readonly braces: readonly Excerpt[];
  /** Its other attributes, for what was meant to be `data-bind`. */
  readonly attributes: readonly { name: string; value: string; span: Span }[];
  /** The name in its start tag. */
  readonly tag: Span;
  /** For a `<template>`, its content. */
  readonly children: readonly MarkupNode[];
}

/** A character reference, with the `=` that can keep it from being one; or a line break to normalise. */
const escapes = /&#?\w+(?:;|=)?|\r\n?/g;

const pathInBraces = /\{\{\s*[\p{ID_Start}_$][^{}<>\n]*\}\}/gu;
/** Elements whose text is code, in which braces are at home. */
const holdingCode = /^(script|style|pre|code|samp|kbd|textarea|noscript)$/;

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

function childrenOf(parent: Tree.ParentNode, source: Excerpt, inCode = false): MarkupNode[] {
  const { childNodes } = 'content' in parent ? parent.content : parent;
  let previous: MarkupElement | null = null;
  return childNodes.flatMap((node) => {
    if ('tagName' in node) {
      const read = toNode(node, previous, source, inCode);
      previous = read.element;
      return read;
    }
    const braces = 'value' in node && !inCode ? bracesIn(node.sourceCodeLocation, source) : [];
    return braces.length ? textNode(braces) : [];
  });
}

function toNode(
  node: Tree.Element,
  previous: MarkupElement | null,
  source: Excerpt,
  inCode: boolean,
): MarkupNode {
  const { tagName, attrs, sourceCodeLocation: location } = node;
  const others = attrs.flatMap(({ name, value }) => {
    const at = name !== 'data-bind' && location?.attrs?.[name];
    return at ? { name, value, at, span: source.span(at.startOffset, name.length) } : [];
  });
  return {
    element: {
      localName: tagName,
      ownerDocument: {},
      previousElementSibling: previous,
      getAttribute: (name) => attrs.find((it) => it.name === name)?.value ?? null,
    },
    bindings: attributeValue(node, 'data-bind', source),
    viewModel: attributeValue(node, 'data-view-model', source),
    // A `data-` attribute may hold a template for another script.
    braces: others.flatMap(({ name, at }) =>
      name.startsWith('data-') ? [] : bracesIn(at, source),
    ),
    attributes: others,
    tag: source.span((location?.startOffset ?? 0) + 1, tagName.length),
    children: childrenOf(node, source, inCode || holdingCode.test(tagName)),
  };
}

function textNode(braces: readonly Excerpt[]): MarkupNode {
  return {
    element: {
      localName: '#text',
      ownerDocument: {},
      previousElementSibling: null,
      getAttribute: () => null,
    },
    bindings: undefined,
    viewModel: undefined,
    braces,
    attributes: [],
    tag: braces[0]!.span(0, 0),
    children: [],
  };
}

function bracesIn(location: Token.Location | null | undefined, source: Excerpt): Excerpt[] {
  const { startOffset: start = 0, endOffset: end = 0 } = location ?? {};
  return [...source.text.slice(start, end).matchAll(pathInBraces)].map(({ 0: text, index }) =>
    source.unescape(start + index, start + index + text.length, escapes, decode),
  );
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
