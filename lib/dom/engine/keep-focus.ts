import { focusedNear, hasFocus } from './focus.js';
import { unshadowed } from './unshadowed.js';

/**
 * Call this before hiding, disabling or removing something in `container`. If that takes the focused
 * element and nothing else claims the focus, it goes to `neighbour` or else to the nearest element
 * around it. It never goes to another control, where one more key press would do something.
 */
export function keepFocusNear(container: Node, neighbour?: Node): void {
  const focused = focusedNear(container);
  if (!focused || !unshadowed(container).contains(focused)) return;
  // Later, since the same action may open a dialog, or move the focus by a `focus` binding.
  queueMicrotask(() => {
    const { isConnected, ownerDocument } = unshadowed(focused);
    const { activeElement, body } = ownerDocument;
    if (isConnected && !unshadowed(focused).matches(':disabled, [hidden], [hidden] *')) return;
    if (activeElement !== body && !hasFocus(focused)) return;
    if (neighbour && unshadowed(neighbour as HTMLElement).tabIndex < 0 && takesFocus(neighbour))
      return;
    let near: Node | null = container;
    while (near && near !== body && (near === focused || !takesFocus(near)))
      near = unshadowed(near).parentNode ?? (near as ShadowRoot).host;
  });
}

/** Focuses a node, which has a `tabindex` for as long as that lasts. */
function takesFocus(node: Node): boolean {
  const element = unshadowed(node as HTMLElement);
  if (!element.focus) return false;
  const lends = element.tabIndex < 0 && !element.hasAttribute('tabindex');
  const takeBack = (): void => element.removeAttribute('tabindex');
  if (lends) element.tabIndex = -1;
  element.focus({ preventScroll: true });
  const took = hasFocus(node as Element);
  if (lends && took) element.addEventListener('blur', takeBack, { once: true });
  else if (lends) takeBack();
  return took;
}
