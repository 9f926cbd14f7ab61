import { hint } from '../../support/explanations.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import { isText } from '../engine/node-types.js';

export function toText(value: unknown): string {
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- the user's toString decides
  return String(value ?? '');
}

/** Refuses the elements whose text or attributes a browser runs, or resolves other URLs by. */
export function checkInert(element: Pick<Element, 'localName'>): void {
  if (/^(script|style|base)$/.test(element.localName)) {
    throw new WeakbindError(
      'unsafe-binding',
      `A <${element.localName}> cannot be bound, as the value would not stay text.` +
        hint('Bind another element.'),
    );
  }
}

export function writeText(text: string, element: Element): void {
  const child = element.firstChild;
  if (isText(child) && !child.nextSibling) {
    // Reusing the text node is faster, and gives mutation observers no child list to report.
    // Writing even the same text would move a caret or a selection in it.
    if (child.data !== text) child.data = text;
  } else if (!child || !showsTypedText(element, text)) {
    element.textContent = text;
  }
}

/** Whether an editable element reads as `text` already, in whatever nodes the browser has made. */
export function showsTypedText(element: Element, text: string): boolean {
  const editable = element as HTMLElement;
  return (
    editable.isContentEditable && (editable.textContent === text || editable.innerText === text)
  );
}
