import { untracked } from '@angular/core';
import type { AbstractControl, ControlValueAccessor, Validator } from '@angular/forms';
import { Conversion } from '../../dom/converters/conversion.js';
import { ConversionError } from '../../dom/converters/converter.js';
import { startBinding } from '../../dom/engine/binding.js';
import { afterPress } from '../../dom/engine/press.js';
import type { Access } from '../../dom/forms/access.js';
import { allControlParts } from '../../dom/forms/control-parts.js';
import { Control } from '../../dom/forms/control.js';
import { forControl } from '../../dom/forms/text-formats.js';
import { checkValueOptions } from '../../dom/typed-bindings.js';
import { toText } from '../../dom/writers/text.js';
import type { Subscription } from '../../lifetime/subscription.js';
import { isList } from '../../model/data.js';
import type { PropertyRef } from '../../model/property-ref.js';
import { pickedItemOf } from '../../model/stored-copies.js';
import { sameItems } from '../../support/same-items.js';
import { peek } from '../observation.js';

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
class AccessorAccess implements Access {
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

const ignore = (): void => {};

/** `bindValue` for an Angular control. It calls `onTouched` when the control says that it was left. */
export function bindAccessor(
  angularControl: AngularControl,
  property: PropertyRef,
  options: unknown,
  onTouched: () => void,
): Subscription {
  const { element, accessor, formControl, validators } = angularControl;
  const { on, converter, argument } = checkValueOptions(options);
  return startBinding(element, (binding) => {
    const conversion = converter && new Conversion(binding, forControl(converter), argument);
    const access = new AccessorAccess(angularControl, conversion);
    const control = new Control(
      { binding, locate: () => property, parts: allControlParts, event: on },
      access,
    );
    const touch = afterPress(binding, onTouched);

    // A control may call these from an effect of its own, which must not follow what they read.
    const edit = (value: unknown): void =>
      untracked(() => {
        access.noteEdit(value);
        if (on === 'input') control.pull(false);
      });
    accessor.registerOnChange(edit);
    accessor.registerOnTouched(() =>
      untracked(() => {
        control.pull(true);
        touch();
      }),
    );
    // A date that was too early may be fine now that the picker's `min` has moved.
    const retry = (): void => {
      if (peek(() => control.gate?.blames(element))) edit(formControl.value);
    };
    for (const validator of validators) validator.registerOnValidatorChange?.(retry);

    binding.onClose(() => {
      accessor.registerOnChange(ignore);
      accessor.registerOnTouched(ignore);
      for (const validator of validators) validator.registerOnValidatorChange?.(ignore);
    });
  });
}
