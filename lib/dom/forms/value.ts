import { WeakbindError } from '../../support/weakbind-error.js';
import type { Conversion } from '../converters/conversion.js';
import type { Binding } from '../engine/binding.js';
import { isCustom } from '../writers/attributes.js';
import { toText } from '../writers/text.js';
import { awaitUpgrade } from '../writers/upgrade.js';
import type { Access } from './access.js';
import { Control } from './control.js';
import { inputAccess } from './input-access.js';
import type { PropertyRef } from './property-ref.js';
import { selectAccess } from './select-access.js';

/** Binds the value of an input, a textarea, a select or a custom element, in both directions. */
export function attachValue(
  binding: Binding<Element>,
  locate: () => PropertyRef,
  lazy: boolean,
  conversion: Conversion | undefined,
): void {
  const element = binding.node as HTMLInputElement;
  const { localName } = element;
  if (isCustom(element)) {
    new Control(binding, locate, customAccess(element, conversion), lazy);
    awaitUpgrade(binding, 'value');
  } else if (localName === 'select') {
    new Control(binding, locate, selectAccess(binding, conversion), lazy);
  } else if (/^(input|textarea)$/.test(localName) && !isCheckable(element)) {
    new Control(binding, locate, inputAccess(element, conversion), lazy);
  } else {
    throw new WeakbindError(
      'invalid-binding',
      isCheckable(element)
        ? `A ${element.type} takes checked. Give it its value with item or attr.value.`
        : 'value needs an input, a textarea, a select or a custom element. Use text or attr.value.',
    );
  }
}

export function isCheckable(element: Element): boolean {
  return /^(checkbox|radio)$/.test((element as HTMLInputElement).type);
}

function customAccess(element: { value: unknown }, conversion: Conversion | undefined): Access {
  return {
    waitsForEditEnd: !!conversion,
    snapshot: () => element.value,
    read: () => (conversion ? conversion.parse(toText(element.value)) : element.value),
    present(value) {
      const shown = conversion ? conversion.format(value) : value;
      return () => {
        conversion?.noteShown();
        if (!Object.is(element.value, shown)) element.value = shown;
      };
    },
  };
}
