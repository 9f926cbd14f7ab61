import { isList } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import { keepFocusNear } from '../engine/keep-focus.js';
import { unshadowed } from '../engine/unshadowed.js';
import { toText } from './text.js';

/** A style's text. Empty text removes the style. */
export function toStyle(value: unknown): string {
  return value === false ? '' : toText(value);
}

/** Takes a name as CSS or as JavaScript spells it. */
export function styleWriter(written: string): (text: string, element: Element) => void {
  const name = written.startsWith('--') ? written : written.replace(/[A-Z]/g, '-$&').toLowerCase();
  return (text, element) => {
    const { style } = unshadowed(element as HTMLElement);
    // A browser ignores a value that is not valid, which would leave the one before it.
    style.removeProperty(name);
    if (text) style.setProperty(name, text);
  };
}

/** Class names from a string, a list, or an object whose truthy keys count. */
export function toClassNames(value: unknown): string {
  if (isList(value)) return value.map(toClassNames).join(' ');
  if (!isObject(value)) return value ? toText(value) : '';
  return Object.entries(value)
    .flatMap(([name, on]) => (on ? [name] : []))
    .join(' ');
}

/** A writer that takes away only the classes that it added itself. */
export function classNamesWriter(): (names: string, element: Element) => void {
  const addedTo = new WeakMap<Element, string[]>();
  return (names, element) => {
    const { classList } = unshadowed(element);
    const before = addedTo.get(element);
    if (before?.length) classList.remove(...before);
    const added = (names.match(/\S+/g) ?? []).filter((name) => !classList.contains(name));
    if (added.length) classList.add(...added);
    if (before || added.length) addedTo.set(element, added);
  };
}

/** The inline `display` that each hidden SVG or MathML element had, with its priority. */
const displays = new WeakMap<Element, readonly [string, string]>();

export function writeShown(shown: boolean, element: Element): void {
  const own = unshadowed(element);
  if (!shown) keepFocusNear(element);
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
