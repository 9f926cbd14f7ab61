import { runInAction } from 'mobx';
import { hasMethod, isObject, refuse } from '../support/arguments.js';
import type { FieldState, Validation } from '../validation/validation.js';

/** One property of a model, with what a validation says of it. Each getter is observable. */
export class ModelField<M extends object, K extends keyof M> {
  readonly #model: M;
  readonly #key: K;
  readonly #validation: Validation | undefined;

  constructor(model: M, key: K, validation: Validation | undefined) {
    if (!isObject(model)) refuse('invalid-argument', 'model', 'an object', model);
    if (key == null || isObject(key) || /^(__proto__|constructor|prototype)$/.test(String(key))) {
      refuse('invalid-argument', 'key', "the name of one of the model's properties", key);
    }
    if (validation !== undefined && !hasMethod(validation, 'pathOf')) {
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
    const state = this.#state;
    return !!state?.touched && state.issues.some(({ severity }) => severity === 'error');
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

  /** Asked each time, since a row may move in its list, or leave it. */
  get #path(): (string | number)[] | undefined {
    return this.#validation?.pathOf(this.#model, String(this.#key));
  }

  get #state(): FieldState | undefined {
    const path = this.#path;
    return path && this.#validation!.field(path);
  }
}
