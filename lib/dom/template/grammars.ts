// How each built-in binding is written, and the mistakes that its markup alone shows. What each does
// is in `kinds`.

import { invalid } from '../../support/arguments.js';
import { hint } from '../../support/explanations.js';
import { readModifiers } from '../behaviours/event-modifiers.js';
import {
  checkTakesChecked,
  checkTakesValue,
  classifyControl,
  holdsMachineText,
  inputTypeOf,
  type MarkupElement,
} from '../engine/control-kind.js';
import { isCustomElement } from '../engine/node-types.js';
import { checkAttributeName, checkPropertyName } from '../writers/attributes.js';
import { checkInert } from '../writers/text.js';
import type { Grammar, Markup } from './grammar.js';
import { dottedName } from './syntax.js';

const display: Grammar = { syntax: { call: true, negation: true, converter: true } };

/** `text: path` */
export const text: Grammar = {
  syntax: { call: true, negation: true, converter: true },
  check: ({ element }) => checkInert(element),
};

/** `attr.name: path` */
export const attr: Grammar = {
  syntax: { call: true, negation: true, converter: true, modifiers: 'required' },
  check(markup) {
    checkInert(markup.element);
    const name = dottedName(markup);
    checkAttributeName(name);
    if (!isAttributeName(name, markup.element))
      invalid(`"${name}" cannot be the name of an attribute.`);
  },
};

/** `prop.name: path` */
export const prop: Grammar = {
  syntax: { call: true, negation: true, converter: true, modifiers: 'required' },
  check(markup) {
    checkInert(markup.element);
    checkPropertyName(dottedName(markup), markup.element);
  },
};

/** `class.name: path` for one class, and `class: path` for any number. */
export const classes: Grammar = {
  syntax: { call: true, negation: true, converter: true, modifiers: 'optional' },
  check(markup) {
    const name = dottedName(markup);
    if (/[\t\n\f\r ]/.test(name)) {
      invalid(`"${name}" is not one class.${hint('Give each class a pair of its own.')}`);
    }
  },
};

/** `style.name: path` */
export const style: Grammar = { syntax: { call: true, converter: true, modifiers: 'required' } };

/** `show: path` */
export const show: Grammar = display;

/** `enabled: path` */
export const enabled: Grammar = display;

/** `item: path` gives an option, a radio or a checkbox a value of any type. */
export const item: Grammar = display;

/** `progress: command` */
export const progress: Grammar = { syntax: { call: true }, accepts: 'async-command' };

/** `validate: path` */
export const validate: Grammar = {
  syntax: { call: true },
  accepts: 'validation',
  starts: 'validation',
};

/** `error: path` */
export const error: Grammar = {
  syntax: {},
  accepts: 'validated-field',
  starts: 'validation',
  check({ element, term }) {
    checkInert(element);
    if (!('path' in term)) invalid('error needs the path of a field.');
  },
};

/** `value: path`, `value.change: path` and `value.own-event: path`. On an `<option>` it goes one way. */
export const value: Grammar = {
  syntax: { call: true, converter: true, modifiers: 'optional' },
  accepts: 'control-value',
  starts: 'control',
  check(markup) {
    const { element } = markup;
    if (element.localName === 'option') return;
    if (markup.args?.length)
      invalid(`value takes no argument, as it writes to its path.${hint('Remove it.')}`);
    const kind = classifyControl(element);
    const event = dottedName(markup);
    if (kind !== 'custom' && !['', 'input', 'change'].includes(event)) {
      invalid(`There is no "value.${event}".${hint('Did you mean "value.change"?')}`);
    }
    if (!binds(markup, kind ? 'type' : 'contenteditable')) checkTakesValue(kind);
  },
};

/** `checked: path`, and on a custom element `checked.own-event: path`. */
export const checked: Grammar = {
  syntax: { negation: true, modifiers: 'optional' },
  accepts: 'checked-state',
  starts: 'control',
  check(markup) {
    const { element } = markup;
    if (isCustomElement(element)) return;
    if (markup.modifiers.length) invalid(`checked takes no name after a dot.${hint('Remove it.')}`);
    if (element.localName !== 'input' || !binds(markup, 'type'))
      checkTakesChecked(classifyControl(element));
  },
};

/** `open: path` and `open.modal: path` */
export const open: Grammar = {
  syntax: { negation: true, modifiers: 'optional' },
  accepts: 'property',
  starts: 'control',
  check(markup) {
    const { element, siblings } = markup;
    const modifier = dottedName(markup);
    if (modifier && modifier !== 'modal') {
      invalid(`There is no "open.${modifier}".${hint('Did you mean "open.modal"?')}`);
    }
    if (modifier && element.localName !== 'dialog') invalid('open.modal goes on a <dialog>.');
    const isPopover =
      element.getAttribute('popover') !== null ||
      siblings.some((pair) => dottedName(pair) === 'popover');
    if (!isPopover && !['details', 'dialog'].includes(element.localName)) {
      invalid(
        `open goes on a <details>, a <dialog> or a popover.${hint('Use show, or prop.open.')}`,
      );
    }
  },
};

/** `focus: path`. A getter with no setter makes it one-way. */
export const focus: Grammar = { syntax: {}, accepts: 'property', starts: 'event' };

/** `command: path` and `command: path(argument)` */
export const command: Grammar = { syntax: { argument: true }, accepts: 'command', starts: 'event' };

/** `on.type.modifiers: path` and `on.type.modifiers: path(arguments)` */
export const on: Grammar = {
  syntax: { call: true, argument: true, modifiers: 'required' },
  accepts: 'command-or-method',
  starts: 'event',
  check: ({ modifiers }) => readModifiers(modifiers),
};

/** `each: path` */
export const each: Grammar = {
  syntax: { call: true },
  accepts: 'iterable',
  starts: 'content',
  content: 'each-item',
};

/** `key: path`, which the `each` beside it reads. */
export const key: Grammar = { syntax: { call: true }, accepts: 'item-key', starts: 'content' };

/** `virtual: path` and `virtual.end: path` */
export const virtual: Grammar = {
  syntax: { call: true, modifiers: 'optional' },
  accepts: 'iterable',
  starts: 'content',
  content: 'each-item',
  reveals: true,
  check(markup) {
    const { name, modifiers } = markup;
    if (!modifiers.length || dottedName(markup) === 'end') return;
    invalid(`There is no "${name}.${dottedName(markup)}".${hint(`Did you mean "${name}.end"?`)}`);
  },
};

/** `reveal: path`, which the `virtual` beside it reads. */
export const reveal: Grammar = {
  syntax: { call: true },
  accepts: 'item-to-reveal',
  starts: 'content',
};

/** `with: path` */
export const withValue: Grammar = { syntax: { call: true }, starts: 'content', content: 'value' };

/** `if: path` */
export const ifTrue: Grammar = {
  syntax: { call: true, negation: true },
  starts: 'content',
  content: 'same-scope',
};

/** `else`, with no value */
export const otherwise: Grammar = {
  syntax: {},
  starts: 'content',
  content: 'same-scope',
  check({ element, term, at }) {
    if (term.at !== at) invalid(`else takes no value.${hint('Put an if inside its template.')}`);
    const previous = element.previousElementSibling;
    const attribute = previous?.localName === 'template' && previous.getAttribute('data-bind');
    if (!attribute || attribute.trim() === 'else') {
      invalid('else goes just after a <template> that has if, with or each.');
    }
  },
};

/** `view: path` and `view.variant: path` */
export const view: Grammar = {
  syntax: { call: true, modifiers: 'optional' },
  accepts: 'view-model',
  starts: 'content',
  content: 'new-root',
};

/** That of a user's `CustomBinding`. */
export const custom: Grammar = {
  syntax: { negation: true, converter: true, call: true, modifiers: 'optional' },
  accepts: 'custom',
  starts: 'control',
};

/** Browsers differ on names such as `@click`, so where there is a page, it has the last word. */
function isAttributeName(name: string, { ownerDocument }: MarkupElement): boolean {
  const page = ownerDocument as Partial<Document>;
  try {
    return page.createAttribute ? !!page.createAttribute(name) : !/^[\d.-]|[\s/=>]/.test(name);
  } catch {
    return false;
  }
}

/** Refuses a built-in converter on an input that cannot show what it writes. */
export function checkShowsLocalText(element: MarkupElement): void {
  if (!holdsMachineText(element)) return;
  invalid(
    `A ${inputTypeOf(element)} input cannot show local text.${hint('Drop the converter, or use type="text".')}`,
  );
}

/** Whether another pair of the element sets an attribute. */
export function binds({ siblings }: Markup, attribute: string): boolean {
  return siblings.some(
    (pair) => ['attr', 'prop'].includes(pair.name) && dottedName(pair).toLowerCase() === attribute,
  );
}
