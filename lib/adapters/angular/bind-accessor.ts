import { untracked } from '@angular/core';
import { Conversion } from '../../dom/converters/conversion.js';
import { startBinding } from '../../dom/engine/binding.js';
import { afterPress } from '../../dom/engine/press.js';
import { allControlParts } from '../../dom/forms/control-parts.js';
import { Control } from '../../dom/forms/control.js';
import { forControl } from '../../dom/forms/converted-text.js';
import { checkValueOptions } from '../../dom/typed-bindings.js';
import type { Subscription } from '../../lifetime/subscription.js';
import type { PropertyRef } from '../../model/property-ref.js';
import { peek } from '../reading.js';
import { AccessorAccess, type AngularControl } from './accessor-access.js';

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
