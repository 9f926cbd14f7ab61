import { isObject } from '../../support/arguments.js';
import { hint } from '../../support/explanations.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import { isCustomElement } from '../engine/node-types.js';
import { unshadowed } from '../engine/unshadowed.js';
import { setAttribute } from './shared-attributes.js';
import { showsTypedText, toText } from './text.js';

type Write<T> = (value: T, element: Element) => void;

const markup =
  /^(srcdoc|(inner|outer)html|outertext|protocol|data-bind|__proto__|constructor|prototype)$/i;
/** `to`, `from`, `by` and `values` are here because an SVG animation can set a link's `href`. */
const urlNames = /^((xlink:)?href|src|(form)?action|data|poster|cite|ping|to|from|by|values)$/i;
/** These take the words "true" and "false", where other attributes are present or absent. */
const enumerated = /^(aria-|(draggable|spellcheck|contenteditable)$)/i;

/** An attribute's text, a `TrustedScriptURL`, or `null` to remove it. */
export type AttributeValue = string | object | null;

export function toAttribute(name: string, value: unknown): AttributeValue {
  if (isTrustedUrl(value)) return value;
  if (typeof value === 'boolean' && !enumerated.test(name)) return value ? '' : null;
  return value == null ? null : toText(value);
}

/** Refuses an attribute whose value would not stay text. */
export function checkAttributeName(name: string): void {
  checkSafe(name, /^on[a-z]+$/i.test(name));
}

/** For a name that `checkAttributeName` has passed. */
export function attributeWriter(name: string): Write<AttributeValue> {
  const isUrl = urlNames.test(name);
  return (value, element) => {
    // The DOM takes a trusted URL wherever it takes text.
    const text = (isUrl && value ? safeUrl(value, name, element) : value) as string | null;
    if (text !== null && name.startsWith('xlink:')) {
      element.setAttributeNS('http://www.w3.org/1999/xlink', name, text);
    } else if (text !== null && name === 'style') {
      // A Content Security Policy refuses the attribute, and allows the object model.
      unshadowed(element as HTMLElement).style.cssText = text;
    } else {
      setAttribute(element, name, text);
    }
  };
}

/** Refuses a property whose value would not stay text. */
export function checkPropertyName(
  name: string,
  element: { localName: string; ownerDocument: object },
): void {
  // A custom element may have an `online` or an `onSelect` of its own.
  checkSafe(name, /^on/.test(name) && (!isCustomElement(element) || name in element.ownerDocument));
}

/** For a name that `checkPropertyName` has passed. */
export function propertyWriter(name: string): Write<unknown> {
  const isUrl = urlNames.test(name);
  const isTextProperty = name === 'textContent' || name === 'innerText';
  return (value, element) => {
    const target = unshadowed(element) as unknown as Record<string, unknown>;
    // A custom element's `data` or `values` may be any object; a built-in one makes text of it.
    const isData = isObject(value) && isCustomElement(element) && !(value instanceof URL);
    if (isUrl && value && !isData) value = safeUrl(value, name, element);
    if (isTextProperty && showsTypedText(element, toText(value))) return;
    target[name] =
      value == null && typeof target[name] === 'string' && !isCustomElement(element) ? '' : value;
  };
}

function checkSafe(name: string, isHandler: boolean): void {
  if (!isHandler && !markup.test(name)) return;
  throw new WeakbindError(
    'unsafe-binding',
    `"${name}" cannot be bound, as the value would not stay text.` +
      hint(isHandler ? `Use on.${name.slice(2).toLowerCase()}.` : 'Use text, or a template.'),
  );
}

function isTrustedUrl(value: unknown): value is object {
  const { trustedTypes } = globalThis as { trustedTypes?: { isScriptURL(it: unknown): boolean } };
  return isObject(value) && !!trustedTypes?.isScriptURL(value);
}

/**
 * Swaps a URL that would run a script for one that goes nowhere. A built-in element gets the very
 * text that was checked, or a trusted URL, which cannot change.
 */
function safeUrl(value: unknown, name: string, element: Element): unknown {
  const url = toText(value);
  if (runsScript(url, name, element)) return 'about:blank#blocked';
  return isCustomElement(element) || isTrustedUrl(value) ? value : url;
}

function runsScript(url: string, name: string, element: Element): boolean {
  // URL parsers skip control characters and spaces at the start, and tabs and line breaks anywhere.
  const plain = url.replace(/[\t\n\r]/g, '');
  const embeds = /^(i?frame|object|embed)$/.test(element.localName);
  return (name === 'values' ? plain.split(';') : [plain]).some((part) =>
    (embeds ? /^[\0- ]*(javascript:|vbscript:|data:[^,]*ml)/i : /^[\0- ]*(java|vb)script:/i).test(
      part,
    ),
  );
}
