import { createAtom, runInAction } from 'mobx';
import { attempt, report } from '../../lifetime/error-handler.js';
import { unfold } from '../engine/focus.js';
import { afterDispatch, isDispatching } from '../engine/timing.js';
import { unshadowed } from '../engine/unshadowed.js';
import {
  controls,
  controlsOf,
  type BoundControl,
  type Gate,
  type Submit,
} from './bound-controls.js';
import { dialogOf } from './dialog.js';
import {
  elementsOf,
  formOf,
  isSubmitButton,
  skipsValidation,
  type Submitter,
} from './form-owner.js';

/** The gate that a form has while any `validate` is in it. It stands in for the browser's own check. */
export interface ValidationGate extends Gate {
  /** Ties a control to its field in the validations around it, if there are any. */
  adopt(control: BoundControl): void;
  reset(): void;
  readonly hasServerErrors: boolean;
}

const states = new WeakMap<Node, FormState>();

/** All that weakbind knows of one form. The form holds it, through its listeners. */
export class FormState {
  readonly form: HTMLFormElement;
  /** Grows with each edit of one of the form's controls. */
  edits = 0;
  /** The debounced handlers that wait with a control's text. */
  readonly waitingInput = new Set<() => void>();
  /** A custom button's click, whose command runs in place of a submit. */
  clickInPlaceOfSubmit: Event | undefined;
  /** Takes down the message that the browser shows for a refused submit. */
  hideMessage: (() => void) | undefined;
  #validation: ValidationGate | undefined;
  readonly #validationChanged = createAtom('form');
  /** The submit that goes on if its pending checks pass, or `retry` while it is made again. */
  #submit: Event | 'retry' | undefined;

  static of(form: HTMLFormElement): FormState {
    return states.get(form) ?? new FormState(form);
  }

  private constructor(form: HTMLFormElement) {
    this.form = form;
    states.set(form, this);
    const own = unshadowed(form);
    // Capturing listeners run first at the target, ahead of those of `command` and `on`.
    own.addEventListener('submit', (event) => this.#onSubmit(event), true);
    own.addEventListener('reset', (event) => this.#onReset(event));
    own.addEventListener('input', () => this.noteEdit());
    own.addEventListener('click', (event) => this.#onClick(event));
  }

  /** Observable. */
  get validation(): ValidationGate | undefined {
    this.#validationChanged.reportObserved();
    return this.#validation;
  }

  set validation(gate: ValidationGate | undefined) {
    this.#validation = gate;
    this.#validationChanged.reportChanged();
  }

  noteEdit(): void {
    this.edits++;
    this.callOffSubmit();
  }

  /** An edit, a reset or a newer submit calls off one that is waiting. */
  callOffSubmit(): void {
    this.#submit = undefined;
  }

  /** Gives the model what has yet to reach it: text that is debounced, or that autofill gave with no event. */
  pull(): void {
    // In one action, so that no control is rewritten before it has been read.
    runInAction(() => controlsOf(this.form).forEach((control) => control.pull(true)));
    for (const flush of this.waitingInput) flush();
  }

  /**
   * Whether a submit may go on now. If not, the event is stopped, and either the form shows why, or
   * `retry` is called once the pending checks have passed.
   */
  admit(event: Event, submitter: Submitter, retry: () => void): boolean {
    const isRetry = this.#submit === 'retry';
    this.callOffSubmit();
    this.pull();
    if (skipsValidation(submitter)) return true;
    this.hideMessage?.();
    const { form } = this;
    const gates = [this.#validation, ...controlsOf(form).map(({ gate }) => gate)].filter(
      (gate) => !!gate,
    );
    const submit: Submit = { form, submitter, gates, isRefused: false };
    try {
      const verdicts = runInAction(() => gates.map((gate) => gate.check(isRetry)));
      submit.isRefused = verdicts.includes(false);
      gates[0]?.showWhy(submit);
      if (verdicts.every((verdict) => verdict === true)) {
        if (!submit.shown) return true;
      } else if (!submit.isRefused) {
        // Wait even where an error shows: it may be a schema's last answer, which the next withdraws.
        this.#wait(event, submit, verdicts, retry);
      }
    } catch (error) {
      // What could not be judged is not saved.
      report(error);
    }
    stop(event);
    return false;
  }

  #wait(event: Event, submit: Submit, verdicts: unknown[], retry: () => void): void {
    const dialog = dialogOf(this.form);
    const wasOpen = dialog?.open;
    const finish = (arePassed: unknown[]): void => {
      if (this.#submit !== event) return;
      this.callOffSubmit();
      // Escape closes a dialog, and means that nothing is to be saved.
      if (wasOpen && !dialog.open) return;
      submit.isRefused = !arePassed.every(Boolean);
      if (submit.isRefused) return submit.gates[0]!.showWhy(submit);
      this.#submit = 'retry';
      attempt(retry);
      if (this.#submit === 'retry') this.callOffSubmit();
    };
    this.#submit = event;
    Promise.all(verdicts).then(
      (arePassed) => afterDispatch(event, () => finish(arePassed)),
      report,
    );
  }

  #onSubmit(event: SubmitEvent): void {
    const { form } = this;
    // A template can put one form inside another.
    if (event.target !== form) return;
    if (isDispatching(this.clickInPlaceOfSubmit)) {
      this.clickInPlaceOfSubmit = undefined;
      return stop(event);
    }
    const submitter = event.submitter ?? null;
    this.admit(event, submitter, () => {
      if (event.isTrusted) return submitAgain(form, submitter);
      unshadowed(form).dispatchEvent(
        new (event.constructor as typeof SubmitEvent)('submit', event),
      );
    });
  }

  #onReset(event: Event): void {
    if (event.target !== this.form) return;
    this.callOffSubmit();
    afterDispatch(event, () => {
      if (event.defaultPrevented) return;
      runInAction(() => {
        for (const control of controlsOf(this.form)) control.reset();
        this.#validation?.reset();
      });
    });
  }

  /** The browser's own check comes next, and cannot show its message at a control that is folded away. */
  #onClick({ target }: Event): void {
    const { form } = this;
    const button = unshadowed(target as Element).closest('button, input');
    if (
      !button ||
      !isSubmitButton(button) ||
      skipsValidation(button) ||
      unshadowed(form).noValidate
    )
      return;
    const invalid = elementsOf(form, ':is(input, select, textarea):invalid')[0];
    if (invalid) unfold(invalid);
  }
}

/** The state of the form that an element belongs to, if there is one. */
export function formStateOf(element: Element): FormState | undefined {
  const form = formOf(element);
  return form ? FormState.of(form) : undefined;
}

/** Makes a control known to the form that it is in now. Call it in an action. */
export function joinForm(control: BoundControl): FormState | undefined {
  const state = formStateOf(control.element);
  if (control.onMoved) control.onMoved();
  else state?.validation?.adopt(control);
  return state;
}

/** `FormState.pull`, for the form around an element, or else for the element alone. */
export function pullAround(element: Element): void {
  const state = formStateOf(element);
  if (state) state.pull();
  else controls.get(element)?.pull(true);
}

function stop(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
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
