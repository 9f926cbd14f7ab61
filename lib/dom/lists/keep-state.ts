import { focusedNear, hasFocus } from '../engine/focus.js';
import { unshadowed } from '../engine/unshadowed.js';
import { keepScroll } from './keep-scroll.js';
import type { Mover, Span } from './row-nodes.js';

/** Notes the focus, caret and scroll positions that moving may lose, and returns what puts them back. */
export function keepState(parent: Mover, moving: readonly Span[]): (() => void) | undefined {
  if (!moving.length || !unshadowed(parent).isConnected) return undefined;
  const focused = innermostFocused(parent);
  const restoreScroll = keepScroll(parent, moving, focused);
  const restoreFocus = focused && keepFocus(focused);
  return () => {
    restoreFocus?.();
    restoreScroll?.();
  };
}

function innermostFocused(parent: Node): HTMLElement | undefined {
  let focused = focusedNear(parent);
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return (focused as HTMLElement | null) ?? undefined;
}

function keepFocus(focused: HTMLElement): () => void {
  // An input keeps its own caret. That of editable content is the document's selection, which even
  // `moveBefore` loses.
  const selection = focused.isContentEditable ? focused.ownerDocument.getSelection() : null;
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = selection ?? {};
  return () => {
    if (!focused.isConnected) return;
    if (!hasFocus(focused)) focused.focus({ preventScroll: true });
    if (anchorNode && focusNode) {
      selection!.setBaseAndExtent(anchorNode, anchorOffset, focusNode, focusOffset);
    }
  };
}
