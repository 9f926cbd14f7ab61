/** The inline `display` that each hidden SVG or MathML element had, with its priority. */
const displays = new WeakMap<Element, readonly [string, string]>();

export function writeShown(shown: boolean, element: Element): void {
  element.toggleAttribute('hidden', !shown);
  // Browsers heed `hidden` only on HTML elements.
  const { style } = element as Partial<SVGElement>;
  if (element.namespaceURI === 'http://www.w3.org/1999/xhtml' || !style) return;
  const isHidden = style.display === 'none' && style.getPropertyPriority('display') !== '';
  if (shown && isHidden) {
    const [value, priority] = displays.get(element) ?? ['', ''];
    style.setProperty('display', value, priority);
  } else if (!shown && !isHidden) {
    displays.set(element, [style.display, style.getPropertyPriority('display')]);
    style.setProperty('display', 'none', 'important');
  }
}
