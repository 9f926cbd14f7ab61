// The listeners that a bound form and its page need. They hold nothing, and adding one twice adds it
// once, so they are never removed.
import { runInAction } from 'mobx';
import { hasFocus } from '../engine/focus.js';
import { bindingsIn } from '../engine/node-bindings.js';
import { pageOf } from '../engine/presence.js';
import { afterDispatch, isDispatching } from '../engine/timing.js';
import { unshadowed } from '../engine/unshadowed.js';
import { elementsOf, formOf, isSubmitButton } from './form-owner.js';
import { controls, controlsOf } from './bound-controls.js';
import { reveal } from './show-errors.js';
import { admit, callOffSubmit, noteEdit } from './submit.js';
import { skipsValidation, type Submitter } from './submitter.js';
import { validationsIn } from './validators.js';

/** Forms whose custom button is being clicked, where the button's command runs in place of a submit. */
const clicksInPlaceOfSubmit = new WeakMap<Node, Event>();

export function guardForm(form: HTMLFormElement): void {
  const own = unshadowed(form);
  // Capturing listeners run first at the target, ahead of those of `command` and `on`.
  own.addEventListener('submit', onSubmit, true);
  own.addEventListener('reset', onReset);
  own.addEventListener('input', onInput);
  own.addEventListener('click', onClick);
}

/** After Back, a browser refills the controls of a page that it has loaded afresh, with no event. */
export function guardPage(element: Element): void {
  pageOf(element).defaultView?.addEventListener('pageshow', onPageShow);
}

/** A custom button submits its form from inside, where `preventDefault` does not reach. */
export function stopSubmitDuring(click: Event, form: HTMLFormElement): void {
  guardForm(form);
  clicksInPlaceOfSubmit.set(form, click);
  afterDispatch(
    click,
    () => clicksInPlaceOfSubmit.get(form) === click && clicksInPlaceOfSubmit.delete(form),
  );
}

function onSubmit(this: HTMLFormElement, event: SubmitEvent): void {
  // A template can put one form inside another.
  if (event.target !== this) return;
  if (isDispatching(clicksInPlaceOfSubmit.get(this))) {
    clicksInPlaceOfSubmit.delete(this);
    event.preventDefault();
    return event.stopImmediatePropagation();
  }
  const submitter = event.submitter ?? null;
  admit(this, event, submitter, () => {
    if (event.isTrusted) return submitAgain(this, submitter);
    unshadowed(this).dispatchEvent(new (event.constructor as typeof SubmitEvent)('submit', event));
  });
}

function submitAgain(form: HTMLFormElement, submitter: Submitter): void {
  const own = unshadowed(form);
  if (!submitter || (isSubmitButton(submitter) && formOf(submitter) === form)) {
    return own.requestSubmit((submitter as HTMLElement | null) ?? undefined);
  }
  // The button has gone, as the one that a custom button makes does at once. Its attributes still count.
  const copy = submitter.cloneNode() as HTMLElement;
  copy.removeAttribute('form');
  copy.setAttribute('type', 'submit');
  own.append(copy);
  own.requestSubmit(copy);
  copy.remove();
}

function onReset(this: HTMLFormElement, event: Event): void {
  if (event.target !== this) return;
  callOffSubmit(this);
  afterDispatch(event, () => {
    if (event.defaultPrevented) return;
    runInAction(() => {
      for (const control of controlsOf(this)) control.reset();
      for (const validation of validationsIn(this)) validation.reset();
    });
  });
}

function onInput(this: HTMLFormElement): void {
  noteEdit(this);
}

/** The browser's own check comes next, and cannot show its message at a control that is folded away. */
function onClick(this: HTMLFormElement, { target }: Event): void {
  const button = unshadowed(target as Element).closest('button, input');
  if (!button || !isSubmitButton(button) || skipsValidation(button) || unshadowed(this).noValidate)
    return;
  const invalid = elementsOf(this, ':is(input, select, textarea):invalid')[0];
  if (invalid) reveal(invalid);
}

function onPageShow(this: Window, event: PageTransitionEvent): void {
  if (event.persisted) return;
  const pull = (): void => {
    const bindings = bindingsIn(this.document, { throughShadows: true });
    // On a slow page, somebody may be typing by now.
    runInAction(() => {
      for (const { node } of bindings) controls.get(node)?.pull(!hasFocus(node as Element));
    });
  };
  pull();
  // Some browsers refill the controls before this event, and some in a task after it.
  setTimeout(pull);
}
