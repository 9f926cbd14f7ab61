import { isObject, refuse } from './arguments.js';

const unsafeNames = new Set<unknown>(['__proto__', 'constructor', 'prototype']);

/** Whether reading or writing a property of this name could reach a prototype. */
export function isUnsafeName(name: unknown): boolean {
  return unsafeNames.has(name);
}

/** Checks the `model` and `key` arguments of a function that binds one property. */
export function checkProperty(model: unknown, key: unknown): void {
  if (!isObject(model)) refuse('invalid-argument', 'model', 'an object', model);
  if (key == null || isObject(key) || isUnsafeName(key)) {
    refuse('invalid-argument', 'key', "the name of one of the model's properties", key);
  }
}
