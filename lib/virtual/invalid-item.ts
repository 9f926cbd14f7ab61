import { validationsIn } from '../dom/forms/validators.js';
import { isList, peekField } from '../model/data.js';
import { originalOf } from '../model/originals.js';
import { isObject } from '../support/arguments.js';

/**
 * The index of the first item that has an error in a form's validations, or -1. Items are known by
 * identity and not by their paths, since a list may show the model's sorted or filtered.
 */
export function firstInvalid(items: readonly unknown[], form: HTMLFormElement): number {
  const invalid = new Set<unknown>();
  for (const { issues, model } of validationsIn(form)) {
    for (const { path } of issues.filter(({ severity }) => severity === 'error')) {
      let holder = model;
      for (const key of path) {
        if (!isObject(holder)) break;
        const value = peekField(holder, key);
        if (isObject(value) || isList(holder)) invalid.add(originalOf(value));
        holder = value;
      }
    }
  }
  return items.findIndex((item) => invalid.has(originalOf(item)));
}
