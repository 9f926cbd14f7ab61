import { runInAction } from 'mobx';
import { localeOf } from '../dom/engine/locale.js';
import { isValidation, pathOf, showsError, type FieldPath } from '../dom/forms/validated-field.js';
import type { Refusal } from '../model/unreadable-text.js';
import { refuse } from '../support/arguments.js';
import { checkProperty } from '../support/property-names.js';
import type { FieldState, Validation } from '../validation/validation.js';

export function checkValidation(validation: unknown): void {
  if (validation !== undefined && !isValidation(validation)) {
    const remedy = 'Pass `new Validation(owner, rules)`, not the rules.';
    refuse('invalid-argument', 'validation', 'a Validation', validation, remedy);
  }
}

/** One property of a model, with what a validation says of it. Each getter is observable. */
export class ModelField<M extends object, K extends keyof M> {
  readonly #model: M;
  readonly #key: K;
  readonly #validation: Validation | undefined;
  readonly #element: Element | undefined;

  /** @param element - Its language is that of the messages. Default: the page. */
  constructor(model: M, key: K, validation: Validation | undefined, element?: Element) {
    checkProperty(model, key);
    checkValidation(validation);
    this.#model = model;
    this.#key = key;
    this.#validation = validation;
    this.#element = element;
  }

  get value(): M[K] {
    return this.#model[this.#key];
  }

  get message(): string | undefined {
    return this.#state?.message;
  }

  /** `undefined` for a field that is in no validation. */
  get isTouched(): boolean | undefined {
    return this.#state?.touched;
  }

  /** Whether the message on show is that of an error, and not of a warning. */
  get isInvalid(): boolean {
    return showsError(this.#state);
  }

  /** A control's refusal of its text, as the validation's `messages` word it. */
  word(refusal: Refusal): string {
    return this.#validation?.wordRefusal(refusal, this.#locale) ?? refusal.message;
  }

  readonly set = (value: M[K]): void => {
    runInAction(() => (this.#model[this.#key] = value));
  };

  readonly touch = (): void => {
    runInAction(() => {
      const path = this.#path;
      if (path) this.#validation!.touch(path);
    });
  };

  get #path(): FieldPath | undefined {
    return pathOf(this.#validation, { holder: this.#model, key: this.#key });
  }

  get #state(): FieldState | undefined {
    const path = this.#path;
    return path && this.#validation!.fieldIn(path, this.#locale);
  }

  get #locale(): string | undefined {
    const element = this.#element ?? globalThis.document?.documentElement;
    return element && localeOf(element);
  }
}
