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

/** An object and its prototypes, nearest first, short of that of `Object` in whichever realm. */
export function lineageOf(object: object): object[] {
  const prototype = Reflect.getPrototypeOf(object);
  return prototype && Reflect.getPrototypeOf(prototype)
    ? [object, ...lineageOf(prototype)]
    : [object];
}

/** A member as the nearest of an object's classes has it. */
export function inheritedDescriptor(
  object: object,
  key: PropertyKey,
): PropertyDescriptor | undefined {
  const holder = lineageOf(object).find((it) => it !== object && Object.hasOwn(it, key));
  return holder && Object.getOwnPropertyDescriptor(holder, key);
}
