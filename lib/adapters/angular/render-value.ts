import type { Converter } from '../../dom/converters/converter.js';
import { classifyControl } from '../../dom/engine/control-kind.js';
import { localeOf } from '../../dom/engine/locale.js';
import { formatTemporal } from '../../dom/forms/dates.js';
import { forControl } from '../../dom/forms/text-formats.js';
import { toText } from '../../dom/writers/text.js';
import { toControlValue, type AngularControl } from './bind-accessor.js';

export interface Rendering {
  readonly element: Element;
  readonly control: AngularControl | undefined;
  readonly converter: Converter | undefined;
  readonly argument: string | undefined;
}

/** Puts a value in a server's HTML, where there is too little of a DOM for a binding. */
export function renderValue(value: unknown, rendering: Rendering): void {
  const { element, control, converter, argument } = rendering;
  const locale = localeOf(element);
  const shown = converter
    ? forControl(converter).format(value, { argument, locale, element })
    : value;
  const type = element.getAttribute('type') ?? 'text';

  if (control) {
    const controlValue = toControlValue(shown);
    control.formControl.setValue(controlValue);
    control.accessor.writeValue(controlValue);
  } else if (element.localName === 'textarea') {
    element.textContent = toText(shown);
  } else if (type === 'checkbox') {
    element.toggleAttribute('checked', shown === true);
  } else if (element.localName === 'input' && !/^(radio|file|password)$/.test(type)) {
    const isDate = classifyControl(element) === 'date';
    element.setAttribute('value', isDate ? formatTemporal(type, shown) : toText(shown));
  }
}
