import { observable, runInAction } from 'mobx';
import { report } from '../../lifetime/error-handler.js';
import { refuse } from '../../support/arguments.js';
import type { Validation } from '../../validation/validation.js';
import type { Binding } from '../engine/binding.js';
import { contentsChanged } from '../engine/contents.js';
import { hasFocus } from '../engine/focus.js';
import { onLeave } from '../engine/press.js';
import { afterDispatch } from '../engine/timing.js';
import { setAttribute } from '../writers/attributes.js';
import { writeText } from '../writers/text.js';
import { FieldTexts } from './field-texts.js';
import { controlsOf, guardForm, validators, type BoundControl, type Validator } from './form.js';
import { isValidation, pathOf, showsError, type FieldPath } from './validated-field.js';

let messageCount = 0;

/** Ties a form's controls and messages to a `Validation`, and holds back a submit until it passes. */
export class FormValidation implements Validator {
  readonly #form: HTMLFormElement;
  readonly #find: () => unknown;
  readonly #open = observable.box(true);
  readonly #adopted = new WeakSet<BoundControl>();
  // A control and its message meet here, under their field's path.
  readonly #refusals = new FieldTexts();
  readonly #messageIds = new FieldTexts();
  /** The submit that goes on if the pending checks pass. An edit, or a newer submit, calls it off. */
  #waiting: Event | undefined;

  constructor(binding: Binding<Element>, find: () => unknown) {
    const form = binding.node as HTMLFormElement;
    this.#form = form;
    this.#find = find;
    checkValidation(find());
    validators.set(form, this);
    guardForm(form);
    // The browser's own check would stop the submit before any message could be shown.
    const { noValidate } = form;
    form.noValidate = true;
    for (const control of controlsOf(form)) this.adopt(control);
    contentsChanged(form);

    const callOff = (): void => (this.#waiting = undefined);
    binding.on('input', callOff);
    binding.on('reset', callOff);
    binding.on('reset', (event) =>
      afterDispatch(event, () => {
        if (!event.defaultPrevented) runInAction(() => this.#validation()?.reset());
      }),
    );
    binding.onClose(() => {
      callOff();
      validators.delete(form);
      form.noValidate = noValidate;
      runInAction(() => this.#open.set(false));
    });
  }

  adopt(control: BoundControl): void {
    if (this.#adopted.has(control)) return;
    this.#adopted.add(control);
    const { binding, element } = control;
    const share = this.#refusals.setterFor(binding);
    let describedBy: string | undefined;
    const describe = (id: string | undefined): void => {
      if (id === describedBy) return;
      const ids = element.getAttribute('aria-describedby')?.split(/\s+/) ?? [];
      const text = [...ids.filter((other) => other !== describedBy), id ?? ''].join(' ').trim();
      setAttribute(element, 'aria-describedby', text || null);
      describedBy = id;
    };

    binding.watch(
      () => {
        const property = control.locate();
        const path = pathOf(this.#validation(), property);
        const name = (path ?? [property.key]).join('.');
        return {
          name,
          refusal: control.refusal.get(),
          invalid: this.#showsError(path),
          messageId: this.#messageIds.get(name),
        };
      },
      ({ name, refusal, invalid, messageId }) => {
        share(name, refusal);
        control.markField(invalid);
        describe(messageId);
      },
    );
    onLeave(binding, () =>
      runInAction(() => {
        const validation = this.#validation();
        const path = pathOf(validation, control.locate());
        if (path) validation!.touch(path);
      }),
    );
    binding.onClose(() => describe(undefined));
  }

  /** Shows a field's message in an element: why its text was refused, or else its first issue. */
  showMessage(
    binding: Binding<Element>,
    find: (validation: Validation) => FieldPath | undefined,
  ): void {
    const share = this.#messageIds.setterFor(binding);
    const element = binding.node;
    element.id ||= `weakbind-message-${++messageCount}`;
    if (!element.hasAttribute('role') && !element.hasAttribute('aria-live')) {
      element.setAttribute('aria-live', 'polite');
    }
    binding.watch(
      () => {
        const validation = this.#validation();
        const path = validation && find(validation);
        const name = path?.join('.') ?? '';
        const field = path && validation.field(path);
        // Text is often unreadable part-way through typing, so a refusal waits for a touch too.
        const refusal = field?.touched && this.#refusals.get(name);
        const severity = refusal || this.#showsError(path) ? 'error' : 'warning';
        return { name, message: refusal || (field?.message ?? ''), severity };
      },
      ({ name, message, severity }) => {
        // A live region would read the same text out again.
        if (element.textContent !== message) writeText(message, element);
        setAttribute(element, 'data-severity', message ? severity : null);
        share(name, message && element.id);
      },
    );
  }

  admit(event: Event, retry: () => void): boolean {
    const validation = this.#validation();
    validation?.touch();
    const focused = this.#focusFirstInvalid();
    const admitted = !focused && (validation?.isValid ?? true);
    const waiting = admitted || focused ? undefined : event;
    this.#waiting = waiting;
    if (admitted) return true;
    // Also when it has failed already, to skip the debounce and try again the rules that threw.
    validation?.validate().then((valid) => {
      if (!waiting || waiting !== this.#waiting) return;
      this.#waiting = undefined;
      if (valid) afterDispatch(event, retry);
      else runInAction(() => this.#focusFirstInvalid());
    }, report);
    return false;
  }

  #validation(): Validation | undefined {
    const value = this.#open.get() ? this.#find() : undefined;
    checkValidation(value);
    return value ?? undefined;
  }

  #showsError(path: FieldPath | undefined): boolean {
    return showsError(path && this.#validation()?.field(path));
  }

  /** Returns whether any control is invalid. */
  #focusFirstInvalid(): boolean {
    const invalid = controlsOf(this.#form).filter(
      (control) =>
        control.isRefused || this.#showsError(pathOf(this.#validation(), control.locate())),
    );
    // A hidden or disabled one takes no focus.
    for (const { element } of invalid) {
      element.focus();
      if (hasFocus(element)) break;
    }
    return invalid.length > 0;
  }
}

function checkValidation(value: unknown): asserts value is Validation | null | undefined {
  if (value == null || isValidation(value)) return;
  const remedy = 'Use new Validation(this, rules).';
  refuse('invalid-binding', 'The value of validate', 'a Validation', value, remedy);
}
