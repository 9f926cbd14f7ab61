import type { PropertyRef } from '../../model/property-ref.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Conversion } from '../converters/conversion.js';
import type { Binding } from '../engine/binding.js';
import { isCustomElement } from '../engine/node-types.js';
import { checkInert } from '../writers/text.js';
import { awaitUpgrade } from '../writers/upgrade.js';
import type { Access } from './access.js';
import { isCheckable } from './clicks.js';
import { Control } from './control.js';
import { convertedText } from './converted-text.js';
import { customAccess } from './custom-access.js';
import { editableAccess } from './editable-access.js';
import { inputAccess } from './input-access.js';
import { selectAccess } from './select-access.js';

export const needsControl =
  'value needs an input, a textarea, a select, a custom element or contenteditable. Use text or attr.value.';

export function takesChecked(type: string): string {
  return `A ${type} takes checked. Give it its value with item or attr.value.`;
}

/**
 * Binds the value of a control, or the text of an editable element, in both directions.
 *
 * @param event - When the model gets an edit: at `input`, at `change`, or at a custom element's own event.
 */
export function attachValue(
  binding: Binding<Element>,
  locate: () => PropertyRef,
  event: string,
  conversion: Conversion | undefined,
): void {
  new Control(binding, locate, accessFor(binding, locate, conversion), event);
  awaitUpgrade(binding, 'value');
}

function accessFor(
  binding: Binding<Element>,
  locate: () => PropertyRef,
  conversion: Conversion | undefined,
): Access {
  const element = binding.node as HTMLInputElement;
  const { localName } = element;
  if (localName === 'select') return selectAccess(binding, conversion);
  const converted = conversion && convertedText(binding, locate, conversion);
  if (isCustomElement(element)) return customAccess(binding, converted);
  if (isCheckable(element)) throw new WeakbindError('invalid-binding', takesChecked(element.type));
  if (localName === 'input' || localName === 'textarea')
    return inputAccess(binding, locate, converted);
  if (!element.hasAttribute('contenteditable'))
    throw new WeakbindError('invalid-binding', needsControl);
  checkInert(element);
  return editableAccess(element, converted);
}
