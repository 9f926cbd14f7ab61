// Forms whose method is `dialog`.
import { hasMethod } from '../../support/arguments.js';
import { unshadowed } from '../engine/unshadowed.js';
import { closesDialog, type Submitter } from './form-owner.js';

export function dialogOf(form: HTMLFormElement): HTMLDialogElement | null {
  return unshadowed(form).closest('dialog');
}

/**
 * For a submit whose method is `dialog`, returns what closes the dialog as the browser would have.
 * It does nothing once the dialog has closed another way, as it may be open again for something else.
 */
export function dialogCloser(
  form: HTMLFormElement,
  submitter: Submitter,
): ((shouldClose: boolean) => void) | undefined {
  const dialog = closesDialog(form, submitter) && dialogOf(form);
  if (!dialog) return undefined;
  const returnValue = submitter?.getAttribute('value') ?? undefined;
  let wasClosed = false;
  const noteClose = (): void => {
    wasClosed = true;
  };
  dialog.addEventListener('close', noteClose);
  return (shouldClose) => {
    dialog.removeEventListener('close', noteClose);
    if (shouldClose && dialog.open && !wasClosed) close(dialog, returnValue);
  };
}

/** For a submit that is left to the browser. jsdom would neither close the dialog nor keep quiet. */
export function closeIfBrowserCannot(
  form: HTMLFormElement,
  submit: Event,
  submitter: Submitter,
): void {
  if (submit.defaultPrevented || hasMethod(dialogOf(form), 'close')) return;
  const closer = dialogCloser(form, submitter);
  if (closer) submit.preventDefault();
  closer?.(true);
}

function close(dialog: HTMLDialogElement, returnValue: string | undefined): void {
  if (typeof dialog.close === 'function') return dialog.close(returnValue);
  // jsdom has a dialog's `open` attribute, and nothing else.
  dialog.removeAttribute('open');
  if (returnValue !== undefined) dialog.returnValue = returnValue;
  dialog.dispatchEvent(new dialog.ownerDocument.defaultView!.Event('close'));
}
