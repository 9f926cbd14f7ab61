// Scroll and focus, as a page load would leave them.
import { listen } from '../events/listen.js';
import { hold } from '../lifetime/own.js';
import { releaseAll } from '../lifetime/owner-record.js';

export type Position = readonly [left: number, top: number];

export const scrollPosition = (): Position => [scrollX, scrollY];

/** Says whether the page is large enough to get there. */
export function scrollToPosition([left, top]: Position): boolean {
  const isThere = (): boolean => Math.abs(scrollX - left) < 1 && Math.abs(scrollY - top) < 1;
  if (!isThere()) scrollTo({ left, top, behavior: 'instant' });
  return isThere();
}

/** Says whether the fragment's element is there. */
export function scrollToFragment(hash: string): boolean {
  let id = hash.slice(1);
  try {
    id = decodeURIComponent(id);
  } catch {
    // A malformed escape is taken as it is written.
  }
  const target = document.getElementById(id);
  if (!target) return false;
  target.scrollIntoView();
  if (document.activeElement === document.body) moveFocus(target);
  return true;
}

/** Focuses an element, or if it takes no focus, makes it the place where Tab goes on from. */
export function moveFocus(element: HTMLElement): void {
  const needsIndex = element.tabIndex < 0 && !element.hasAttribute('tabindex');
  if (needsIndex) element.tabIndex = -1;
  element.focus({ preventScroll: true });
  if (needsIndex) element.removeAttribute('tabindex');
}

/**
 * Ends an edit as a click on a link would, so that `isDirty` knows of text that waits for a blur.
 * The focus comes back, since the user may stay.
 */
export function endEdit(): void {
  let field = document.activeElement;
  while (field?.shadowRoot?.activeElement) field = field.shadowRoot.activeElement;
  if (!field?.matches(':read-write')) return;
  (field as HTMLElement).blur();
  (field as HTMLElement).focus({ preventScroll: true });
}

/** A browser heeds `autofocus` only once for each document. */
export function autofocus(): boolean {
  if (document.activeElement !== document.body) return true;
  // The first that takes the focus, since one in a closed dialog does not.
  return [...document.querySelectorAll<HTMLElement>('[autofocus]')].some((element) => {
    element.focus();
    return document.activeElement === element;
  });
}

/**
 * Tries `place` before the next paint, when a framework has drawn the screen, and again whenever
 * content comes. It stops when `place` succeeds, the user acts, or `scope` is released.
 */
export function placeWhenDrawn(scope: object, place: () => boolean): void {
  // jsdom has no layout.
  if (typeof ResizeObserver === 'undefined') return;
  const root = document.documentElement;
  const stop = (): void => releaseAll(scope);
  const resizes = new ResizeObserver(() => place() && stop());
  // A root of fixed height does not grow with its content. Observing it anew calls back once more.
  const mutations = new MutationObserver(() => {
    resizes.disconnect();
    resizes.observe(root);
  });
  resizes.observe(root);
  mutations.observe(root, { childList: true, subtree: true });
  hold(scope, () => {
    resizes.disconnect();
    mutations.disconnect();
  });
  for (const type of ['wheel', 'pointerdown', 'keydown'] as const) {
    listen(scope, window, type, stop, { capture: true, passive: true });
  }
}
