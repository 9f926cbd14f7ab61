import { isElement } from '../engine/node-types.js';
import { unshadowed } from '../engine/unshadowed.js';
import { nodesOf, parentOf, type Mover, type Span } from './row-nodes.js';

/**
 * Notes the scroll positions in rows that are about to move, and returns what puts them back. Reading
 * one makes the browser lay out the page, so this asks only the elements that can scroll.
 */
export function keepScroll(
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
