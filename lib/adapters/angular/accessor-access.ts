import { untracked } from '@angular/core';
import type { AbstractControl, ControlValueAccessor, Validator } from '@angular/forms';
import { ConversionError } from '../../dom/converters/conversion-error.js';
import type { Conversion } from '../../dom/converters/conversion.js';
import type { Access } from '../../dom/forms/access.js';
import { toText } from '../../dom/writers/text.js';
import { isList } from '../../model/data.js';
import { pickedItemOf } from '../../model/stored-copies.js';
import { sameItems } from '../../support/same-items.js';

/** An Angular control, as the directives on its element provide it. */
export interface AngularControl {
  readonly element: Element;
  readonly accessor: ControlValueAccessor;
  /** Holds what the accessor shows, which an accessor cannot be asked for. */
  readonly formControl: AbstractControl<unknown>;
  /** The control's own checks, such as a date picker's for text that is no date. */
  readonly validators: readonly Validator[];
}

/** How an Angular control is read and written. */
export class AccessorAccess implements Access {
  readonly canRefuse: boolean;
  readonly waitsForEditEnd: boolean;
  readonly #control: AngularControl;
  readonly #conversion: Conversion | undefined;
  #edits = 0;
  /** False at first and after a refusal, when what the control shows is not known to be its value. */
  #showsValue = false;

  constructor(control: AngularControl, conversion: Conversion | undefined) {
    this.#control = control;
    this.#conversion = conversion;
    this.canRefuse = !!conversion || control.validators.length > 0;
    this.waitsForEditEnd = !!conversion;
  }

  noteEdit(value: unknown): void {
    this.#edits++;
    this.#control.formControl.setValue(value);
    this.#control.formControl.markAsDirty();
  }

  snapshot(): number {
    return this.#edits;
  }

  read(): unknown {
    const { formControl, validators } = this.#control;
    const errors = validators.map((it) => it.validate(formControl)).find((found) => !!found);
    this.#showsValue = !errors;
    if (errors) {
      const [reason = 'invalid'] = Object.keys(errors);
      throw new ConversionError(reason, 'Not valid');
    }
    const { value } = formControl;
    if (this.#conversion) return this.#conversion.parse(toText(value));
    // A control may go on to change its list in place.
    return isList(value) ? [...value] : value;
  }

  present(value: unknown): () => void {
    const shown = this.#conversion ? this.#conversion.format(value) : toControlValue(value);
    return () => {
      const { accessor, formControl } = this.#control;
      this.#conversion?.noteShown();
      // Written back, an edit would move the caret, or close a list of suggestions.
      if (this.#showsValue && isSame(shown, formControl.value)) return;
      this.#showsValue = true;
      // The model may change while Angular evaluates a `computed`, where it forbids writes.
      untracked(() => {
        formControl.setValue(shown);
        accessor.writeValue(shown);
      });
    };
  }
}

/** A control finds its options by identity, and must not change the model's list in place. */
export function toControlValue(value: unknown): unknown {
  return isList(value) ? value.map(pickedItemOf) : pickedItemOf(value);
}

function isSame(a: unknown, b: unknown): boolean {
  return isList(a) && isList(b) ? sameItems(a, b) : Object.is(a, b);
}
