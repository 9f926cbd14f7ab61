import type { PropertyRef } from '../../model/property-ref.js';
import type { Binding } from '../engine/binding.js';
import { isCustomElement } from '../engine/node-types.js';
import { controls, type BoundControl } from '../forms/bound-controls.js';
import { validatorsAround } from '../forms/validators.js';
import { setAttribute } from '../writers/attributes.js';

/**
 * Makes a field that a custom binding drives a control of its form, unless `value` or `checked` has.
 * Validation then touches it, marks it and focuses it. The widget carries the value itself.
 */
export function joinForm(binding: Binding<Element>, locate: () => PropertyRef): void {
  const element = binding.node as HTMLElement;
  const isField = isCustomElement(element)
    ? 'value' in element
    : ['input', 'select', 'textarea'].includes(element.localName);
  if (!isField || controls.has(element)) return;

  let isMarked = false;
  const control: BoundControl = {
    binding,
    element,
    locate,
    canRefuse: false,
    refusal: undefined,
    isRefused: false,
    pull() {},
    push() {},
    reset() {},
    markField(invalid) {
      if (invalid !== isMarked) setAttribute(element, 'aria-invalid', invalid ? 'true' : null);
      isMarked = invalid;
    },
  };
  controls.set(element, control);
  binding.onClose(() => {
    controls.delete(element);
    control.markField(false);
  });
  validatorsAround(element)[0]?.adopt(control);
}
