import { explains, warn } from './explanations.js';
import { WeakbindError, type ErrorCode } from './weakbind-error.js';

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

/** Whether `value` is a bag of keys: not a list, a `Map`, a promise or the like. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Whether `value` has a method of that name. */
export function hasMethod<K extends PropertyKey>(
  value: unknown,
  name: K,
): value is Record<K, (...args: unknown[]) => unknown> {
  return typeof (value as Record<K, unknown> | null | undefined)?.[name] === 'function';
}

/** A value as an error message quotes it. Never calls into an object. */
export function describe(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (isObject(value)) return Array.isArray(value) ? 'an array' : 'an object';
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 60)) : String(value);
}

/** Throws `<name> must be <expected>, but got <value>. <remedy>`. */
export function refuse(
  code: ErrorCode,
  name: string,
  expected: string,
  value: unknown,
  remedy = '',
): never {
  // The production build gives no `expected`.
  const must = expected ? `must be ${expected}, but got` : 'cannot be';
  const message = `${name} ${must} ${describe(value)}. ${remedy}`;
  throw new WeakbindError(code, message.trim());
}

const ownerFirst = 'Pass the owner first, usually `this`.';

export function checkOwner(owner: unknown): asserts owner is object {
  if (!isObject(owner)) {
    refuse('invalid-owner', 'owner', 'an object', owner, ownerFirst);
  }
}

/** A function can be an owner, so a call that leaves its owner out is only found here. */
export function checkHandler(handler: unknown, name = 'handler', owner?: object): void {
  if (typeof handler !== 'function') {
    const remedy = typeof owner === 'function' ? ownerFirst : 'Pass it without calling it.';
    refuse('invalid-handler', name, 'a function', handler, remedy);
  }
}

/** Checks that `options` is absent or an object, and that each named option has its `typeof`. */
export function checkOptions(
  options: unknown,
  types: Record<string, 'boolean' | 'function' | 'number' | 'string'>,
  argument = 'options',
): void {
  if (options === undefined) return;
  if (!options || typeof options !== 'object') {
    refuse('invalid-option', argument, 'an object', options);
  }
  for (const [name, type] of Object.entries(types)) {
    const value = (options as Record<string, unknown>)[name];
    if (value !== undefined && typeof value !== type) {
      refuse('invalid-option', `${argument}.${name}`, `a ${type}`, value);
    }
  }
}

/** Throws for a binding that cannot work as it is written. */
export function invalid(message: string): never {
  throw new WeakbindError('invalid-binding', explains ? message : `Invalid binding. ${message}`);
}

/** Warns of an object that has none of the `known` options, such as a channel or a signal in their place. */
export function suspectOptions(options: unknown, known: readonly string[]): void {
  if (!isObject(options) || known.some((name) => name in options)) return;
  const [first] = Object.keys(options);
  const isPlain = !Reflect.getPrototypeOf(Reflect.getPrototypeOf(options) ?? {});
  if (isPlain && !first) return;
  const given = isPlain
    ? `"${first}" is no option`
    : `The ${options.constructor?.name} in the place of the options has none of them`;
  warn(`${given}, and is ignored. Write { name: value }, with one of: ${known.join(', ')}.`);
}
