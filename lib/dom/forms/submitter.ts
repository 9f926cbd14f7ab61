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

export function closesDialog(form: HTMLFormElement, submitter: Submitter): boolean {
  const method = submitter?.getAttribute('formmethod') ?? unshadowed(form).getAttribute('method');
  return method?.toLowerCase() === 'dialog';
}
