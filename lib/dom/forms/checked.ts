import { writeProperty, type PropertyRef } from '../../model/property-ref.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Binding } from '../engine/binding.js';
import { isCustomElement } from '../engine/node-types.js';
import { awaitUpgrade } from '../writers/upgrade.js';
import type { Access } from './access.js';
import { checkboxAccess } from './checkbox-access.js';
import { collectionLike, isCollection } from './choices.js';
import { clickUnderWay, followClicks, isCheckable } from './clicks.js';
import { Control } from './control.js';
import { keepRadioGroup, radioAccess } from './radio-access.js';

export interface CheckedOptions {
  readonly negate?: boolean;
  /** The event at which a custom element is read. */
  readonly event?: string | undefined;
}

/** Binds a checkbox to a boolean or a list, or a radio to the value of its group. */
export function attachChecked(
  binding: Binding<Element>,
  locate: () => PropertyRef,
  { negate = false, event }: CheckedOptions = {},
): void {
  const input = binding.node as HTMLInputElement;
  if (!isCheckable(input) && !isCustomElement(input)) {
    throw new WeakbindError('invalid-binding', needsCheckable);
  }
  const isRadio = input.type === 'radio';
  const access = isRadio ? radioAccess(input, locate) : checkboxAccess(input, locate, negate);
  followClicks(binding);
  new Control(binding, locate, withClicks(access, input, locate), event);
  awaitUpgrade(binding, 'checked');
  if (isRadio) keepRadioGroup(binding);
}

export const needsCheckable = 'checked needs a checkbox or a radio. Use value here.';

/** Adds what a box must know of a click that may yet be cancelled. */
function withClicks(access: Access, input: Element, locate: () => PropertyRef): Access {
  return {
    ...access,
    isChanging: () => clickUnderWay()?.box === input,
    isCancelled: () => !!clickUnderWay()?.event.defaultPrevented,
    read(current, sample) {
      const click = clickUnderWay();
      if (
        click &&
        !click.undo &&
        (click.box === input || (input as HTMLInputElement).type === 'radio')
      ) {
        const property = locate();
        const before = isCollection(current) ? collectionLike(current, current) : current;
        click.undo = () => writeProperty(property, before);
      }
      return access.read(current, sample);
    },
  };
}
