import { focusedNear, hasFocus } from '../engine/focus.js';
import { isElement } from '../engine/node-types.js';
import { unshadowed } from '../engine/unshadowed.js';
import { nodesOf, parentOf, type Mover, type Span } from './row.js';

/** Notes the focus, caret and scroll positions that moving may lose, and returns what puts them back. */
export function keepState(parent: Mover, moving: readonly Span[]): (() => void) | undefined {
  if (!moving.length || !unshadowed(parent).isConnected) return undefined;
  const focused = innermostFocused(parent);
  const restoreScroll = keepScroll(parent, moving, focused);
  const restoreFocus = focused && keepFocus(focused);
  return () => {
    restoreFocus?.();
    restoreScroll?.();
  };
}

function innermostFocused(parent: Node): HTMLElement | undefined {
  let focused = focusedNear(parent);
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return (focused as HTMLElement | null) ?? undefined;
}

function keepFocus(focused: HTMLElement): () => void {
  // An input keeps its own caret. That of editable content is the document's selection, which even
  // `moveBefore` loses.
  const selection = focused.isContentEditable ? focused.ownerDocument.getSelection() : null;
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = selection ?? {};
  return () => {
    if (!focused.isConnected) return;
    if (!hasFocus(focused)) focused.focus({ preventScroll: true });
    if (anchorNode && focusNode) {
      selection!.setBaseAndExtent(anchorNode, anchorOffset, focusNode, focusOffset);
    }
  };
}

/**
 * Notes the scroll positions in rows that are about to move, and returns what puts them back. Reading
 * one makes the browser lay out the page, so this asks only the elements that can scroll.
 */
function keepScroll(
  parent: Mover,
  moving: readonly Span[],
  focused: Element | undefined,
): (() => void) | undefined {
  const document = unshadowed(parent).ownerDocument!;
  const view = document.defaultView;
  if (!view || !hasLayout(document)) return undefined;
  const usesMoveBefore =
    !!unshadowed(parent).moveBefore && moving.every(({ first }) => parentOf(first) === parent);
  if (usesMoveBefore && moveKeepsScroll(document)) return undefined;

  const scrolled: { element: Element; left: number; top: number }[] = [];
  const note = (node: Element): void => {
    const element = unshadowed(node);
    if (node === focused || canScroll(node, view)) {
      const { scrollLeft: left, scrollTop: top } = element;
      if (left || top) scrolled.push({ element, left, top });
    }
    if (element.shadowRoot) noteChildren(element.shadowRoot);
    noteChildren(element);
  };
  const noteChildren = ({ firstElementChild }: ParentNode): void => {
    for (let child = firstElementChild; child; child = unshadowed(child).nextElementSibling) {
      note(child);
    }
  };
  for (const span of moving) nodesOf(span).filter(isElement).forEach(note);
  return () => {
    for (const { element, left, top } of scrolled) {
      element.scrollTo({ left, top, behavior: 'instant' });
      // WebKit's list box ignores `scrollTo`.
      if (element.scrollTop !== top) element.scrollTop = top;
    }
  };
}

function canScroll(element: Element, view: Window): boolean {
  // Controls scroll whatever their style says.
  const { localName, multiple, size, selectionEnd } = element as HTMLInputElement;
  if (localName === 'textarea') return true;
  if (localName === 'select') return multiple || size > 1;
  if (localName === 'input') return !!selectionEnd;
  return /auto|scroll|hidden/.test(view.getComputedStyle(element).overflow);
}

/** jsdom has none, and its `getComputedStyle` is slow. */
function hasLayout(document: Document): boolean {
  return !!document.documentElement.scrollTo;
}

let keepsScroll: boolean | undefined;

/** Whether `moveBefore` keeps scroll positions, as Chromium's does and Firefox's does not. */
function moveKeepsScroll(document: Document): boolean {
  if (keepsScroll !== undefined) return keepsScroll;
  const trial = document.createElement('div');
  const scroller = trial.appendChild(document.createElement('div'));
  const content = scroller.appendChild(document.createElement('div'));
  trial.style.cssText = 'position: fixed; visibility: hidden';
  scroller.style.cssText = 'width: 10px; height: 10px; overflow: auto; scroll-behavior: auto';
  content.style.cssText = 'height: 100px';
  trial.append(document.createElement('div'));
  document.documentElement.append(trial);
  scroller.scrollTop = 20;
  trial.moveBefore(scroller, null);
  keepsScroll = scroller.scrollTop > 0;
  trial.remove();
  return keepsScroll;
}
