import { observable, runInAction } from 'mobx';
import { refuse } from '../../support/arguments.js';
import { sameItems } from '../../support/same-items.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Validation } from '../../validation/validation.js';
import type { Binding } from '../engine/binding.js';
import { localeOf } from '../engine/locale.js';
import { isPresent } from '../engine/presence.js';
import { isForm, unshadowed } from '../engine/unshadowed.js';
import { controls, type BoundControl } from './bound-controls.js';
import { joinValidation } from './control-validation.js';
import { FieldTexts } from './field-texts.js';
import { elementsOf, formOf, isDisabled } from './form-owner.js';
import { FormState, type ValidationGate } from './form-state.js';
import { showWhy } from './show-errors.js';
import { anyShowsError, fieldsOf, isValidation } from './validated-field.js';
import {
  followValidators,
  validationsIn,
  validationsOf,
  validatorChanges,
  validators,
  validatorsAround,
} from './validators.js';

/** Ties the controls and messages in an element to a `Validation`, which its form's submit must pass. */
export function attachValidate(binding: Binding<Element>, find: () => unknown): void {
  const element = binding.node;
  if (!formOf(element) && isPresent(element)) throw outsideForm();
  checkValidation(find());

  const isOpen = observable.box(true);
  validators.set(element, {
    get validation() {
      const value = isOpen.get() ? find() : undefined;
      checkValidation(value);
      return value ?? undefined;
    },
    messageIds: new FieldTexts(),
    refusals: new FieldTexts(),
  });
  binding.onClose(() => {
    validators.delete(element);
    runInAction(() => isOpen.set(false));
  });

  whenInForm(binding, (form) => {
    if (!form) return binding.fail(outsideForm());
    const state = FormState.of(form);
    state.validation ??= new FormValidation(state);
    binding.onClose((state.validation as FormValidation).countValidator());
  });
  const covered = isForm(element)
    ? elementsOf(element)
    : [element, ...element.querySelectorAll('*')];
  for (const each of covered) {
    validatorChanges.report(each);
    const control = controls.get(each);
    if (control) adopt(control);
  }
}

/** Calls back with the element's form: now if it has one, and otherwise once it is in a document. */
export function whenInForm(
  binding: Binding<Element>,
  callback: (form: HTMLFormElement | null) => void,
): void {
  const { node } = binding;
  const form = formOf(node);
  if (form || isPresent(node)) callback(form);
  else binding.onNextInsertion(() => callback(formOf(node)));
}

/** The gate of a form that has validators. The browser's own check would stop a submit before it. */
class FormValidation implements ValidationGate {
  readonly showWhy = showWhy;
  readonly adopt = adopt;
  readonly #state: FormState;
  /** The form's own `novalidate`. */
  readonly #noValidate: boolean;
  #validators = 0;
  /** The validations that the last submit was checked by. */
  #checked = new WeakSet<Validation>();

  constructor(state: FormState) {
    this.#state = state;
    this.#noValidate = unshadowed(state.form).noValidate;
    unshadowed(state.form).noValidate = true;
  }

  /** Returns the undo. The gate goes with the last validator. */
  countValidator(): () => void {
    const state = this.#state;
    this.#validators++;
    return () => {
      state.callOffSubmit();
      if (--this.#validators) return;
      unshadowed(state.form).noValidate = this.#noValidate;
      runInAction(() => (state.validation = undefined));
    };
  }

  get #validations(): Validation[] {
    return validationsIn(this.#state.form);
  }

  get hasServerErrors(): boolean {
    return this.#validations.some((it) => it.hasServerErrors);
  }

  check(isRetry: boolean): boolean | Promise<boolean> {
    const validations = this.#validations;
    // Skip validations that have passed, or their async checks would start again.
    const verdicts = validations.map(
      (it) => (isRetry && this.#checked.has(it) && it.isValid) || it.validateNow(),
    );
    this.#checked = new WeakSet(validations);
    if (verdicts.includes(false)) return false;
    const pending = verdicts.filter((verdict) => typeof verdict !== 'boolean');
    return !pending.length || Promise.all(pending).then((areValid) => areValid.every(Boolean));
  }

  /** Outside every validator, an element's constraints are checked as the browser would have. */
  blames(element: Element): boolean {
    const control = controls.get(element);
    if (isForm(element) || (!control && this.#noValidate)) return false;
    const around = validatorsAround(element);
    if (around.length)
      return !!control && anyShowsError(fieldsOf(validationsOf(around), control.locate()));
    const { validity, willValidate = !isDisabled(element) } = element as Partial<HTMLInputElement>;
    return !this.#noValidate && willValidate && validity?.valid === false;
  }

  firstError(): string | undefined {
    for (const validation of this.#validations) {
      const issue = validation.issues.find(({ severity }) => severity === 'error');
      if (issue)
        return validation.fieldIn(issue.path, localeOf(this.#state.form)).message ?? issue.message;
    }
  }

  reset(): void {
    for (const validation of this.#validations) validation.reset();
  }
}

function adopt(control: BoundControl): void {
  const { element } = control;
  let around = validatorsAround(element);
  if (control.onMoved || !around.length) return;
  control.onMoved = () => {
    if (!sameItems(around, validatorsAround(element))) validatorChanges.report(element);
  };
  joinValidation(
    control,
    () => validationsOf((around = followValidators(element))),
    () => around.at(-1),
  );
}

function outsideForm(): WeakbindError {
  const message = 'validate goes on a <form>, or on an element inside one.';
  return new WeakbindError('invalid-binding', message);
}

function checkValidation(value: unknown): asserts value is Validation | null | undefined {
  if (value == null || isValidation(value)) return;
  refuse(
    'invalid-binding',
    'The value of validate',
    'a Validation',
    value,
    'Use new Validation(this, rules).',
  );
}
