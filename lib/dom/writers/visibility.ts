import { unshadowed } from '../engine/unshadowed.js';

/** The inline `display` that each hidden SVG or MathML element had, with its priority. */
const displays = new WeakMap<Element, readonly [string, string]>();

export function writeShown(shown: boolean, element: Element): void {
  const own = unshadowed(element);
  own.toggleAttribute('hidden', !shown);
  // Browsers heed `hidden` only on HTML elements.
  if (own.namespaceURI === 'http://www.w3.org/1999/xhtml') return;
  const { style } = element as Partial<SVGElement>;
  if (!style) return;
  const isHidden = style.display === 'none' && style.getPropertyPriority('display') !== '';
  if (shown && isHidden) {
    const [value, priority] = displays.get(element) ?? ['', ''];
    style.setProperty('display', value, priority);
  } else if (!shown && !isHidden) {
    displays.set(element, [style.display, style.getPropertyPriority('display')]);
    style.setProperty('display', 'none', 'important');
  }
}
