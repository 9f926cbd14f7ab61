import { observable, runInAction } from 'mobx';
import { refuse } from '../../support/arguments.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Validation } from '../../validation/validation.js';
import type { Binding } from '../engine/binding.js';
import { isPresent } from '../engine/presence.js';
import { isForm } from '../engine/unshadowed.js';
import { joinValidation } from './control-validation.js';
import { FieldTexts } from './field-texts.js';
import { elementsOf, formOf } from './form-owner.js';
import { controls, type BoundControl } from './bound-controls.js';
import { guardForm } from './guard-form.js';
import { callOffSubmit } from './submit.js';
import { isValidation } from './validated-field.js';
import {
  countValidator,
  validationsOf,
  validators,
  validatorsAround,
  validatorChanges,
  type Validator,
} from './validators.js';

const adopted = new WeakSet<BoundControl>();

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
    adopt,
  });
  binding.onClose(() => {
    validators.delete(element);
    runInAction(() => isOpen.set(false));
  });

  whenInForm(binding, (form) => {
    if (!form) return binding.fail(outsideForm());
    guardForm(form);
    const uncount = countValidator(form);
    binding.onClose(() => {
      callOffSubmit(form);
      runInAction(uncount);
    });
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

/** The validators around an element, from the nearest out. Observable. */
export function followValidators(element: Element): Validator[] {
  validatorChanges.track(element);
  return validatorsAround(element);
}

function adopt(control: BoundControl): void {
  const { element } = control;
  if (adopted.has(control)) return;
  adopted.add(control);
  joinValidation(
    control,
    () => validationsOf(followValidators(element)),
    () => validatorsAround(element).at(-1),
  );
}

function outsideForm(): WeakbindError {
  const message = 'validate goes on a <form>, or on an element inside one.';
  return new WeakbindError('invalid-binding', message);
}

function checkValidation(value: unknown): asserts value is Validation | null | undefined {
  if (value == null || isValidation(value)) return;
  const remedy = 'Use new Validation(this, rules).';
  refuse('invalid-binding', 'The value of validate', 'a Validation', value, remedy);
}
