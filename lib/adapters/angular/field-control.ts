import type { Injector } from '@angular/core';
import {
  DefaultValueAccessor,
  FormControl,
  NG_VALIDATORS,
  NG_VALUE_ACCESSOR,
  NgControl,
  type ValidationErrors,
  type Validator,
  type ValidatorFn,
} from '@angular/forms';
import type { AngularControl } from './bind-accessor.js';

/**
 * What a control finds when it injects `NgControl`, as Angular Material's do to give their accessor
 * and to learn whether to show an error. `FieldDirective` keeps it true to the field.
 */
export class FieldControl extends NgControl {
  #errors: ValidationErrors | null = null;
  // Without a validator, each new value would clear the errors.
  readonly control = new FormControl<unknown>(null, () => this.#errors);

  /** `null` leaves a control's own `disabled` input in force. */
  override get disabled(): null {
    return null;
  }

  /** Only Angular's own directives call this. */
  viewToModelUpdate(): void {}

  /** The Angular control on an element, if it has one. Ask once all its directives are made. */
  findControl(element: Element, injector: Injector): AngularControl | undefined {
    const onElement = { self: true, optional: true };
    const provided = injector.get(NG_VALUE_ACCESSOR, null, onElement) ?? [];
    const custom = provided.find((it) => it.constructor !== DefaultValueAccessor);
    this.valueAccessor ??= custom ?? provided[0] ?? null;
    if (!this.valueAccessor) return undefined;

    const validators = (injector.get(NG_VALIDATORS, null, onElement) ?? []).map((it) =>
      typeof it === 'function' ? { validate: it as ValidatorFn } : (it satisfies Validator),
    );
    return { element, accessor: this.valueAccessor, formControl: this.control, validators };
  }

  showState(touched: boolean, error: string | undefined): void {
    if (touched) this.control.markAsTouched();
    else this.control.markAsUntouched();
    this.#errors = error === undefined ? null : { wbField: error };
    this.control.setErrors(this.#errors);
  }
}
