// Markup that no binding will ever read, though it looks as if one was meant to.

import { builtInNames } from '../dom/template/read-attribute.js';
import { suggest } from '../support/suggest.js';
import type { MarkupNode } from './read-markup.js';
import type { Mistake } from './report.js';

/** Attributes by which a script or the browser finds a `<template>`. */
const handles = ['id', 'class', 'name', 'slot', 'shadowrootmode'];

/** A warning about one element, which stands in markup that has a view model. */
export function suspectMarkup(node: MarkupNode): Mistake | undefined {
  const { element, bindings, viewModel, attributes, tag, children } = node;
  const misspelt = attributes.find(isMisspeltBinding);
  if (misspelt) {
    const message = `Nothing reads "${misspelt.name}". Did you mean "data-bind"?`;
    return { span: misspelt.span, message, isWarning: true };
  }
  const isUnused =
    !bindings && !viewModel && !attributes.some(({ name }) => handles.includes(name));
  if (element.localName !== 'template' || !isUnused || !children.some(hasBindings))
    return undefined;
  const message =
    'This <template> has no data-bind, so the bindings in it never show. Give it if, with or each, or an id if a script uses it.';
  return { span: tag, message, isWarning: true };
}

/** The name alone does not tell: `data-kind` is as near as `data-bnid`. */
function isMisspeltBinding({ name, value }: MarkupNode['attributes'][number]): boolean {
  const first = /^\s*(\w+)(\.\S+)?\s*:/.exec(value)?.[1] ?? (value === 'else' ? value : '');
  return builtInNames.includes(first) && (name === 'bind' || !!suggest(name, ['data-bind'], 3));
}

function hasBindings({ bindings, children }: MarkupNode): boolean {
  return !!bindings || children.some(hasBindings);
}
