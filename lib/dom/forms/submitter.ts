// What the button that submits a form asks for, through its `form*` attributes.
import { unshadowed } from '../engine/unshadowed.js';

/** `null` for a submit that no button made. */
export type Submitter = Element | null;

export function skipsValidation(submitter: Submitter): boolean {
  return !!submitter?.hasAttribute('formnovalidate');
}

/**
 * Whether the button asks for something other than the form's own action, which the form's command
 * stands in for: to go to another address, or only to close the dialog.
 */
export function bypassesCommand(form: HTMLFormElement, submitter: Submitter): boolean {
  if (!closesDialog(form, submitter)) return !!submitter?.hasAttribute('formaction');
  return skipsValidation(submitter) || !closesDialog(form, null);
}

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
  const noteClose = (): void => void (wasClosed = true);
  dialog.addEventListener('close', noteClose);
  return (shouldClose) => {
    dialog.removeEventListener('close', noteClose);
    if (shouldClose && dialog.open && !wasClosed) dialog.close(returnValue);
  };
}

function closesDialog(form: HTMLFormElement, submitter: Submitter): boolean {
  const method = submitter?.getAttribute('formmethod') ?? unshadowed(form).getAttribute('method');
  return method?.toLowerCase() === 'dialog';
}
