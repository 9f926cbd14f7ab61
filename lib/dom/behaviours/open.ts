import { runInAction } from 'mobx';
import { afterReactions } from '../../mobx/after-reactions.js';
import type { Binding } from '../engine/binding.js';
import { whilePresent } from '../engine/connection.js';
import { isPresent } from '../engine/presence.js';
import { unshadowed } from '../engine/unshadowed.js';

/** How one sort of element opens and closes. */
interface Opener {
  isOpen(): boolean;
  open(): void;
  close(): void;
}

/** `write` gives false if the model cannot be written, and the binding is then one-way. */
export function attachOpen(
  binding: Binding<Element>,
  modal: boolean,
  read: () => boolean,
  write: (open: boolean) => boolean,
): void {
  const element = unshadowed(binding.node as HTMLElement);
  const opener = openerOf(element, modal);
  const needsDocument = modal || element.hasAttribute('popover');
  let wanted = false;
  // Markup can open a dialog, but not as a modal one.
  if (modal) element.removeAttribute('open');

  const settle = (): void => {
    if (binding.closed || wanted === opener.isOpen()) return;
    try {
      if (!wanted) opener.close();
      else if (!needsDocument || isPresent(binding.node)) opener.open();
    } catch (error) {
      binding.fail(error);
    }
  };
  binding.watch(read, (open) => {
    wanted = open;
    // Later, since the same action may yet add what is to get the focus, or enable what gets it back.
    afterReactions(settle);
  });

  const follow = (event: Event): void =>
    runInAction(() => {
      // Leaving the document closes a popover, and that is no act of the user's.
      if (event.target !== binding.node || (needsDocument && !isPresent(binding.node))) return;
      const open = opener.isOpen();
      try {
        // A setter may refuse, and then the element goes back.
        if (open !== wanted && write(open)) afterReactions(settle);
      } catch (error) {
        binding.fail(error);
      }
    });
  binding.on('toggle', follow);
  binding.on('close', follow);

  // Closing a modal dialog before it is removed is what gives the focus back.
  const stop = (): void => {
    if (modal && opener.isOpen()) opener.close();
  };
  if (needsDocument) whilePresent(binding, settle, stop);
}

function openerOf(element: HTMLElement, modal: boolean): Opener {
  if (!modal && element.hasAttribute('popover') && 'showPopover' in element) {
    return {
      isOpen: () => element.matches(':popover-open'),
      open: () => element.showPopover(),
      close: () => element.hidePopover(),
    };
  }
  if ('showModal' in element) {
    const dialog = element as HTMLDialogElement;
    return {
      isOpen: () => dialog.open,
      open: () => (modal ? dialog.showModal() : dialog.show()),
      close: () => dialog.close(),
    };
  }
  // A <details>, or in jsdom, which lacks their methods, a dialog or a popover.
  return {
    isOpen: () => element.hasAttribute('open'),
    open: () => element.setAttribute('open', ''),
    close: () => element.removeAttribute('open'),
  };
}
