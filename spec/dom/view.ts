import { observable, runInAction } from 'mobx';
import { bind } from 'weakbind/dom';
import { takeReported } from '../support/reported.js';

export { runInAction as act };

/** Puts markup in the document, inside a new root. */
export function markup(html: string) {
  const root = document.createElement('div');
  root.innerHTML = html;
  return document.body.appendChild(root);
}

/** Binds markup to a view model. A plain object is made observable first. */
export function view(html: string, state: object, options?) {
  const root = markup(html);
  const vm = observable(state);
  return {
    root,
    vm,
    subscription: bind(root, vm, options),
    $: (selector: string) => root.querySelector(selector),
    all: (selector: string) => [...root.querySelectorAll(selector)],
    texts: (selector: string) => [...root.querySelectorAll(selector)].map((it) => it.textContent),
  };
}

export function fire(element: Element, type: string, init = {}) {
  const Kind = type.startsWith('key') ? KeyboardEvent : Event;
  const event = new Kind(type, { bubbles: true, cancelable: true, ...init });
  element.dispatchEvent(event);
  return event;
}

export function type(input, text: string) {
  input.value = text;
  fire(input, 'input');
}

export const microtask = () => Promise.resolve();
export const task = () => new Promise((resolve) => setTimeout(resolve));

/** The reported errors, as `code: message`. */
export const errors = () => takeReported().map((error) => `${error.code}: ${error.message}`);
