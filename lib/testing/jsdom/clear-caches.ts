// jsdom remembers removed nodes where a browser would not. Its public API cannot make it forget
// without moving the focus and firing events, so this folder reaches inside. Each step looks before it
// acts: under another DOM, or a jsdom that is built differently, it does nothing.
import { isRemoved, otherSide, type DocumentImpl } from './internals.js';
import { clearSelectorEngines } from './selector-engines.js';

/** Makes jsdom forget removed nodes. No listener fires, and nothing in the document changes. */
export function clearJsdomCaches(): void {
  if (typeof document === 'undefined') return;
  const impl = otherSide<DocumentImpl>(document, 'impl');
  if (!impl?._globalObject) return;

  // Left behind when the focus was in the shadow tree of a removed host.
  if (isRemoved(impl._lastFocusedElement)) impl._lastFocusedElement = null;

  clearSelectorEngines(impl);
  refresh(document, ['forms', 'images', 'links', 'anchors', 'scripts', 'embeds']);
  refreshTree(document);
}

/** The live collections that each element keeps. One drops a removed node only when it is read. */
const collections = new Map([
  ['select', ['options', 'selectedOptions']],
  ['datalist', ['options']],
  ['form', ['elements']],
  ['fieldset', ['elements']],
  ['map', ['areas']],
  ['table', ['rows', 'tBodies']],
  ['thead', ['rows']],
  ['tbody', ['rows']],
  ['tfoot', ['rows']],
  ['tr', ['cells']],
]);

function refreshTree(root: ParentNode): void {
  for (let child = root.firstElementChild; child; child = child.nextElementSibling) {
    const impl = otherSide<{ _labels?: object; _shadowRoot?: object }>(child, 'impl')!;
    refresh(child, collections.get(child.localName) ?? []);
    refresh(impl, ['_labels']);
    if (impl._shadowRoot) refreshTree(otherSide<ShadowRoot>(impl._shadowRoot, 'wrapper')!);
    refreshTree(child);
  }
}

function refresh(holder: object, names: string[]): void {
  for (const name of names) void (holder as Record<string, ArrayLike<Node> | null>)[name]?.length;
}
