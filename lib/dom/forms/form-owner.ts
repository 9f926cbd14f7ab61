// Which form an element belongs to, by the rules of HTML. A custom element follows them too, whether
// it is form-associated or, like Shoelace's, only acts the part.
import { isCustomElement } from '../engine/node-types.js';
import { isForm, unshadowed } from '../engine/unshadowed.js';

/** `Node.DOCUMENT_POSITION_FOLLOWING`. Under jsdom there may be no global `Node`. */
const following = 4;

/** The form that an element belongs to, or else stands in. */
export function formOf(element: Element): HTMLFormElement | null {
  if (isForm(element)) return element;
  const { form } = element as { form?: unknown };
  if (isForm(form)) return form;
  const id = typeof form === 'string' ? form : element.getAttribute('form');
  if (!id || !element.isConnected) return element.closest('form');
  const named = (element.getRootNode() as Document | ShadowRoot).getElementById(id);
  return isForm(named) ? named : null;
}

/** The form's elements that match a selector, inside it or not, in document order. */
export function elementsOf(form: HTMLFormElement, selector = '*'): Element[] {
  const own = unshadowed(form);
  const inside = [...own.querySelectorAll(selector)];
  // `elements` lacks image buttons and most custom elements. It has the controls of a form that the
  // parser closed early, as it does one that stands between the rows of a table.
  const candidates = [
    ...(own.id ? (own.getRootNode() as ParentNode).querySelectorAll('[form]') : []),
    ...own.elements,
  ];
  const outside = candidates.filter((it) => !own.contains(it) && it.matches(selector));
  const follows = (element: Element): boolean =>
    !!(own.compareDocumentPosition(element) & following);
  const all = [...outside.filter((it) => !follows(it)), ...inside, ...outside.filter(follows)];
  return [...new Set(all)].filter((it) => formOf(it) === form);
}

/** Finds the elements whose markup may make them submit buttons. */
export const buttonSelector = 'button:not([type=button]), [type=submit i], [type=image i]';

/** Whether pressing an element submits a form. */
export function isSubmitButton(element: Element): boolean {
  if (isForm(element)) return false;
  const {
    localName,
    parentElement,
    type = element.getAttribute('type'),
  } = element as HTMLInputElement;
  if (isCustomElement(element)) return type === 'submit' && !!formOf(element);
  if (!(element as HTMLInputElement).form) return false;
  if (localName === 'input') return type === 'submit' || type === 'image';
  if (localName !== 'button' || type !== 'submit') return false;
  // With no `type`, a button that opens a select or commands another element does only that.
  const hasOtherJob =
    parentElement?.localName === 'select' || element.matches('[command], [commandfor]');
  return !hasOtherJob || element.matches('[type=submit i]');
}

export function submitButtonsOf(form: HTMLFormElement): Element[] {
  // A form-associated custom element may be one with no attribute that says so.
  const custom = [...unshadowed(form).elements].filter(isCustomElement);
  return [...new Set([...elementsOf(form, buttonSelector), ...custom])].filter(isSubmitButton);
}

/** `:disabled` knows of a fieldset around the element, but not of every custom element. */
export function isDisabled(element: Element): boolean {
  return element.matches(':disabled') || (element as HTMLInputElement).disabled === true;
}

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
