import { suggest } from '../../support/suggest.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Converter } from '../converters/converter.js';
import type { Binding } from '../engine/binding.js';
import { callReader, type Read, type Surroundings } from './paths.js';
import type { Scope } from './scope.js';
import type { Pair } from './syntax.js';

/** Starts a compiled pair on one element. */
export type Attach = (binding: Binding<Element>, scope: Scope) => void;

/** Compiles an element's `data-bind`. */
export type Compile = (element: Element, attribute: string, around: Surroundings) => Attach;

/** A pair in its place. It is compiled once, however many rows are made from its element. */
export interface Declaration extends Pair {
  /** The element itself, or in a template, the one that rows are copied from. */
  readonly element: Element;
  readonly around: Surroundings;
  /** All the pairs of the attribute, in the order in which they start. */
  readonly siblings: readonly Pair[];
  /** For a kind that has content with bindings of its own. */
  readonly compile: Compile;
}

export function invalid(message: string): never {
  throw new WeakbindError('invalid-binding', message);
}

export function converterOf({ converter: name, around }: Declaration): Converter | undefined {
  if (name === undefined) return undefined;
  if (Object.hasOwn(around.converters, name)) return around.converters[name];
  throw unknownConverter(name, Object.keys(around.converters));
}

export function unknownConverter(name: string, known: readonly string[]): WeakbindError {
  const message = `There is no converter "${name}". ${suggest(name, known)}`;
  return new WeakbindError('unknown-converter', message);
}

/** The declaration's path, or the result of its call, with its `!`. */
export function valueOf(declaration: Declaration): Read {
  const read = callReader(declaration, declaration.around);
  return declaration.negate ? (scope) => !read(scope) : read;
}

/** The name after the first dot: `w-1.5` in `class.w-1.5`. */
export function dottedName({ modifiers }: Pair): string {
  return modifiers.join('.');
}
