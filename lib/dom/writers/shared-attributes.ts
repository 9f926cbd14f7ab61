// Several bindings may want the same attribute of one element: two commands `aria-busy`, or a refusal
// and a validation `aria-invalid`. Each makes a claim, and the attribute is worked out from them all.

import { unshadowed } from '../engine/unshadowed.js';

interface Shared {
  readonly claims: Map<object, string>;
  /** What the markup, an `attr` binding or a framework gave the attribute. */
  own: string | null;
  /** What was written last. Any other text is somebody else's. */
  written: string | null;
}

const shared = new WeakMap<Element, Record<string, Shared | undefined>>();

/** The open claims on an attribute, by claimant. */
export function claimsOn(element: Element, name: string): Map<object, string> {
  const attributes = shared.get(element) ?? {};
  shared.set(element, attributes);
  return (attributes[name] ??= { claims: new Map(), own: null, written: null }).claims;
}

export function hasClaims(element: Element, name: string): boolean {
  return !!shared.get(element)?.[name]?.claims.size;
}

/** Makes or changes a claim. With no value, withdraws it. `aria-describedby` lists every claim. */
export function claimAttribute(
  element: Element,
  name: string,
  claimant: object,
  value: string | false | undefined,
): void {
  if (!value && !hasClaims(element, name)) return;
  const claims = claimsOn(element, name);
  const state = shared.get(element)![name]!;
  const text = unshadowed(element).getAttribute(name);
  if (text !== state.written || !claims.size) {
    const claimed = [...claims.values()];
    state.own =
      text &&
      wordsOf(text)
        .filter((word) => !claimed.includes(word))
        .join(' ');
  }
  if (value) claims.set(claimant, value);
  else claims.delete(claimant);
  write(element, name, state);
}

/** Sets an attribute, or for `null` removes it. While it has claims, this is what they leave behind. */
export function setAttribute(
  element: Element,
  name: string,
  value: string | null | undefined,
): void {
  const state = name.startsWith('aria-') ? shared.get(element)?.[name] : undefined;
  if (!state?.claims.size) return writeAttribute(element, name, value);
  state.own = value ?? null;
  write(element, name, state);
}

function write(element: Element, name: string, state: Shared): void {
  const values = [...wordsOf(state.own ?? ''), ...state.claims.values()];
  const text = name === 'aria-describedby' ? [...new Set(values)].join(' ') : values.at(-1);
  state.written = text || null;
  if (state.written !== unshadowed(element).getAttribute(name))
    writeAttribute(element, name, state.written);
}

function writeAttribute(element: Element, name: string, value: string | null | undefined): void {
  if (value == null) unshadowed(element).removeAttribute(name);
  else unshadowed(element).setAttribute(name, value);
}

function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}
