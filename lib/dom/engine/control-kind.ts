import { invalid } from '../../support/arguments.js';
import { isCustomElement } from '../engine/node-types.js';

/** As much of an element as an HTML parser can give. */
export interface MarkupElement {
  readonly localName: string;
  /** Its `on…` members tell which properties are event handlers. */
  readonly ownerDocument: object;
  readonly previousElementSibling: MarkupElement | null;
  getAttribute(name: string): string | null;
}

export type ControlKind =
  'text' | 'number' | 'date' | 'file' | 'checkbox' | 'radio' | 'select' | 'editable' | 'custom';

/** What sort of control an element is, if any. The run time and the template checker both ask here. */
export function classifyControl(element: MarkupElement): ControlKind | undefined {
  const { localName } = element;
  if (isCustomElement(element)) return 'custom';
  if (localName === 'select') return 'select';
  if (localName === 'textarea') return 'text';
  if (localName !== 'input')
    return element.getAttribute('contenteditable') === null ? undefined : 'editable';
  const type = inputTypeOf(element);
  if (type === 'checkbox' || type === 'radio' || type === 'file') return type;
  if (type === 'number' || type === 'range') return 'number';
  return /^(date|time|datetime-local)$/.test(type) ? 'date' : 'text';
}

/** `''` for any element but an `<input>`. */
export function inputTypeOf(element: MarkupElement): string {
  return element.localName === 'input'
    ? (element.getAttribute('type')?.toLowerCase() ?? 'text')
    : '';
}

/** Whether an input's value is in one notation everywhere, whatever it shows. */
export function holdsMachineText(element: MarkupElement): boolean {
  return classifyControl(element) === 'number' || inputTypeOf(element) === 'date';
}

/** A custom element may be one by its `type`. */
export function isCheckable(element: Element): boolean {
  const { type } = element as HTMLInputElement;
  return type === 'checkbox' || type === 'radio';
}

/** Refuses a kind of element that `value` cannot bind. */
export function checkTakesValue(
  kind: ControlKind | undefined,
): asserts kind is Exclude<ControlKind, 'checkbox' | 'radio'> {
  if (!kind) {
    invalid(
      'value needs an input, a textarea, a select, a custom element or contenteditable. Use text or attr.value.',
    );
  }
  if (kind === 'checkbox' || kind === 'radio') {
    invalid(`A ${kind} takes checked. Give it its value with item or attr.value.`);
  }
}

/** The same, for `checked`. */
export function checkTakesChecked(kind: ControlKind | undefined): void {
  if (kind !== 'checkbox' && kind !== 'radio' && kind !== 'custom') {
    invalid('checked needs a checkbox or a radio. Use value here.');
  }
}
