import { observable } from 'mobx';
import { vi } from 'vitest';
import { RelayCommand } from 'weakbind';
import { rules, Validation } from 'weakbind/validation';
import { act, view } from '../view.js';

/** An observable model that has a `validation` of itself. */
export function validated(state, ruleSet, options = {}) {
  const model = observable(state);
  const validation = new Validation(
    model,
    ruleSet['~standard'] ? ruleSet : rules(ruleSet),
    options,
  );
  return act(() => Object.defineProperty(model, 'validation', { value: validation }));
}

/** Shows a form that validates a model, and whose command is `saved`. */
export function form(html, model, attributes = '') {
  const saved = vi.fn();
  const canExecute = () => model.validation.isValid;
  const save = new RelayCommand(model, saved, { canExecute });
  act(() => Object.defineProperty(model, 'save', { value: save }));
  const page = view(
    `<form ${attributes} data-bind="command: save; validate: validation">${html}</form>`,
    model,
  );
  return { ...page, saved, submit: () => page.$('form').requestSubmit() };
}

export const field = (name, id = name) =>
  `<input id="${id}" data-bind="value: ${name}"><p data-bind="error: ${name}"></p>`;
