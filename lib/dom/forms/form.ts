import { runInAction } from 'mobx';
import type { Binding } from '../engine/binding.js';
import { bindingsIn } from '../engine/node-bindings.js';
import { afterDispatch } from '../engine/timing.js';
import type { PropertyRef } from './property-ref.js';

/** A control with a two-way binding, as its form sees it. */
export interface BoundControl {
  readonly binding: Binding<Element>;
  readonly element: HTMLElement;
  readonly locate: () => PropertyRef;
  /** Why the control's text is not in the model, or ''. Observable. */
  readonly refusal: { get(): string };
  /** A disabled control is not submitted, and nobody can mend it, so it blocks nothing. */
  readonly isRefused: boolean;
  /** Gives the model what the control holds, if that has changed. `final` says that the edit is over. */
  pull(final: boolean): void;
  /** Shows the model's value. Call it in an action. */
  push(): void;
  /** After a reset, takes the default, unless people cannot edit the control. Call it in an action. */
  reset(): void;
  /** Says whether validation finds the control's field invalid. */
  markField(invalid: boolean): void;
}

/** `NodeFilter.SHOW_ELEMENT`. Under jsdom there may be no global `NodeFilter`. */
const showElements = 1;

/** What a `validate` binding adds to its form. */
export interface Validator {
  /** Ties a control to its field. */
  adopt(control: BoundControl): void;
  /** Whether a submit may go on now. If not, it may call `retry` once the verdict is in. */
  admit(event: Event, retry: () => void): boolean;
}

export const controls = new WeakMap<Node, BoundControl>();
export const validators = new WeakMap<Node, Validator>();

/** The form that an element belongs to, or else stands in. */
export function formOf(element: Element): HTMLFormElement | null {
  let node: Element | null = (element as HTMLInputElement).form ?? element;
  while (node && node.localName !== 'form') node = node.parentElement;
  return node as HTMLFormElement | null;
}

export function isSubmitButton(element: Element): boolean {
  const { form, type } = element as HTMLButtonElement;
  return !!form && type === 'submit';
}

/** Whether pressing an element starts a validation. */
export function isValidated(element: Element): boolean {
  return isSubmitButton(element) && validators.has(formOf(element)!);
}

export function submitButtonsOf(form: HTMLFormElement): Element[] {
  // In jsdom, `form.elements` goes stale if it was first read before the form was in the page.
  const elements = new Set<Node>(form.elements);
  const walker = form.ownerDocument.createTreeWalker(form, showElements);
  while (walker.nextNode()) elements.add(walker.currentNode);
  return ([...elements] as HTMLButtonElement[]).filter(
    (it) => it.form === form && isSubmitButton(it),
  );
}

/** A form's bound controls in document order, then those tied to it by a `form` attribute. */
export function controlsOf(form: HTMLFormElement): BoundControl[] {
  const nodes = new Set([
    ...bindingsIn(form, { throughShadows: false }).map(({ node }) => node),
    ...form.elements,
  ]);
  return [...nodes].flatMap((node) => controls.get(node) ?? []);
}

/** Gives the model whatever reached the controls with no event, as autofill can. */
function pullControls(form: HTMLFormElement): void {
  // In one action, so that no control is rewritten before it has been read.
  runInAction(() => controlsOf(form).forEach((control) => control.pull(true)));
}

/** The same, for the form around an element, or for the element alone. */
export function pullAround(element: Element): void {
  const form = formOf(element);
  if (form) pullControls(form);
  else controls.get(element)?.pull(true);
}

/** Whether a submit may go on. If not, the event is stopped. */
export function admit(
  form: HTMLFormElement,
  event: Event,
  submitter: Element | null | undefined,
  retry: () => void,
): boolean {
  pullControls(form);
  if (submitter?.hasAttribute('formnovalidate')) return true;
  const admitted = runInAction(
    () => validators.get(form)?.admit(event, retry) ?? !showRefusal(form),
  );
  if (!admitted) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  return admitted;
}

function showRefusal(form: HTMLFormElement): boolean {
  const element = controlsOf(form).find((control) => control.isRefused)?.element;
  element?.focus();
  (element as Partial<HTMLInputElement> | undefined)?.reportValidity?.();
  return !!element;
}

/** The listeners hold nothing, and adding one twice adds it once, so they are never removed. */
export function guardForm(form: HTMLFormElement): void {
  // Capturing listeners run first at the target, ahead of those of `command` and `on`.
  form.addEventListener('submit', onSubmit, true);
  form.addEventListener('reset', onReset);
}

function onSubmit(this: HTMLFormElement, event: SubmitEvent): void {
  const { submitter } = event;
  admit(this, event, submitter, () => {
    if (event.isTrusted) this.requestSubmit(submitter?.isConnected ? submitter : undefined);
    else this.dispatchEvent(new (event.constructor as typeof SubmitEvent)('submit', event));
  });
}

function onReset(this: HTMLFormElement, event: Event): void {
  afterDispatch(event, () => {
    if (!event.defaultPrevented) runInAction(() => controlsOf(this).forEach((it) => it.reset()));
  });
}
