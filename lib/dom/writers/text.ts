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
      `A <${element.localName}> cannot be bound, as the value would not stay text. Bind another element.`,
    );
  }
}

export function writeText(text: string, element: Element): void {
  const child = element.firstChild;
  // Reusing the text node is faster, and gives mutation observers no child list to report.
  if (isText(child) && !child.nextSibling) child.data = text;
  else element.textContent = text;
}
