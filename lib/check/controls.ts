import { classifyControl, inputTypeOf, type ControlKind } from '../dom/engine/control-kind.js';
import type { Markup } from '../dom/template/grammar.js';
import { binds } from '../dom/template/grammars.js';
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

/** `undefined` where any type may suit: an `item` can give a choice any value, and a custom element has its own. */
export function valueOfControl(markup: Markup): ControlValue | undefined {
  const { element } = markup;
  if (binds(markup, 'type') || binds(markup, 'multiple')) return undefined;
  const kind = classifyControl(element) ?? 'text';
  const isMultiple = element.getAttribute('multiple') !== null;
  if (isMultiple && (kind === 'select' || kind === 'file')) return list;
  const byKind: Partial<Record<ControlKind, ControlValue>> = {
    text,
    editable: text,
    number,
    date,
    file,
    checkbox,
  };
  return byKind[kind];
}

/** Whether the markup rules out an edit, so that the binding only ever shows its value. */
export function onlyShows(markup: Markup): boolean {
  const { element, siblings } = markup;
  if (element.localName === 'option' || inputTypeOf(element) === 'hidden') return true;
  const isLocked = (name: string): boolean =>
    element.getAttribute(name) !== null && !binds(markup, name);
  return (
    isLocked('readonly') ||
    (isLocked('disabled') && !siblings.some(({ name }) => name === 'enabled'))
  );
}
