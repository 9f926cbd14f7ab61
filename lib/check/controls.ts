import { isCustomElement } from '../dom/engine/node-types.js';
import type { Markup } from '../dom/template/binding-kind.js';
import type { samples } from './type-rules.js';

/** What a control gives its model. */
export interface ControlValue {
  readonly sample: keyof typeof samples;
  /** The end of a sentence that starts with the model's type. */
  readonly mismatch: string;
}

const text: ControlValue = {
  sample: 'text',
  mismatch: 'this control gives text. Add a converter, or for a number use type="number".',
};
const number: ControlValue = { sample: 'number', mismatch: 'this input gives a number.' };
const date: ControlValue = { sample: 'date', mismatch: 'this input gives a Date or a string.' };
const file: ControlValue = { sample: 'file', mismatch: 'this input gives a File.' };
const list: ControlValue = {
  sample: 'collection',
  mismatch: 'with multiple, this control gives a list.',
};
const checkbox: ControlValue = {
  sample: 'checked',
  mismatch: 'a checkbox needs a boolean, a list or a set.',
};

const byInputType: Record<string, ControlValue | undefined> = {
  number,
  range: number,
  date,
  time: date,
  'datetime-local': date,
  checkbox,
  radio: undefined,
};

/** `undefined` where any type may suit: an `item` can give a choice any value, and a custom element has its own. */
export function valueOfControl(markup: Markup): ControlValue | undefined {
  const { element } = markup;
  if (isCustomElement(element) || isBound(markup, 'type') || isBound(markup, 'multiple'))
    return undefined;
  const isMultiple = element.getAttribute('multiple') !== null;
  if (element.localName === 'select') return isMultiple ? list : undefined;
  if (element.localName !== 'input') return text;
  const type = inputType(markup);
  if (type === 'file') return isMultiple ? list : file;
  return Object.hasOwn(byInputType, type) ? byInputType[type] : text;
}

/** Whether the markup rules out an edit, so that the binding only ever shows its value. */
export function onlyShows(markup: Markup): boolean {
  const { element, siblings } = markup;
  if (element.localName === 'option' || inputType(markup) === 'hidden') return true;
  const isLocked = (name: string): boolean =>
    element.getAttribute(name) !== null && !isBound(markup, name);
  return (
    isLocked('readonly') ||
    (isLocked('disabled') && !siblings.some(({ name }) => name === 'enabled'))
  );
}

export function inputType({ element }: Markup): string {
  return element.localName === 'input'
    ? (element.getAttribute('type')?.toLowerCase() ?? 'text')
    : '';
}

function isBound({ siblings }: Markup, attribute: string): boolean {
  return siblings.some(
    ({ name, modifiers }) =>
      ['attr', 'prop'].includes(name) && modifiers.join('.').toLowerCase() === attribute,
  );
}
