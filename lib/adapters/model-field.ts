import { runInAction } from 'mobx';
import { isValidation, pathOf, showsError, type FieldPath } from '../dom/forms/validated-field.js';
import { refuse } from '../support/arguments.js';
import { checkProperty } from '../support/property-names.js';
import type { FieldState, Validation } from '../validation/validation.js';

/** One property of a model, with what a validation says of it. Each getter is observable. */
export class ModelField<M extends object, K extends keyof M> {
  readonly #model: M;
  readonly #key: K;
  readonly #validation: Validation | undefined;

  constructor(model: M, key: K, validation: Validation | undefined) {
    checkProperty(model, key);
    if (validation !== undefined && !isValidation(validation)) {
      const remedy = 'Pass `new Validation(owner, rules)`, not the rules.';
      refuse('invalid-argument', 'validation', 'a Validation', validation, remedy);
    }
    this.#model = model;
    this.#key = key;
    this.#validation = validation;
  }

  get value(): M[K] {
    return this.#model[this.#key];
  }

  get message(): string | undefined {
    return this.#state?.message;
  }

  /** Whether the message on show is that of an error, and not of a warning. */
  get isInvalid(): boolean {
    return showsError(this.#state);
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
    return path && this.#validation!.field(path);
  }
}
