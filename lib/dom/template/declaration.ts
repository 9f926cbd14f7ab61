import { WeakbindError } from '../../support/weakbind-error.js';
import { Conversion } from '../converters/conversion.js';
import type { Converter } from '../converters/converter.js';
import type { Binding } from '../engine/binding.js';
import { contentsChanged } from '../engine/contents.js';
import { reader, type Read, type Surroundings } from './paths.js';
import type { Scope } from './scope.js';
import { suggest } from '../../support/suggest.js';
import type { Pair } from './syntax.js';

/** Starts a compiled pair on one element. */
export type Attach = (binding: Binding<Element>, scope: Scope) => void;

/** A pair in its place. It is compiled once, however many rows are made from its element. */
export interface Declaration extends Pair {
  /** The element itself, or in a template, the one that rows are copied from. */
  readonly element: Element;
  readonly around: Surroundings;
  /** All the pairs of the attribute. */
  readonly siblings: readonly Pair[];
}

/**
 * A kind of binding, and what it takes besides a path: `!`, `|` for a converter, `(` for an
 * argument, `.` for a name after its own, and `?` if that name is optional.
 */
export type Kind = readonly [
  takes: string,
  compile: (declaration: Declaration) => Attach | undefined,
];

export function invalid(message: string): never {
  throw new WeakbindError('invalid-binding', message);
}

export function converterOf({
  converter,
  around: { converters },
}: Declaration): Converter | undefined {
  if (converter === undefined || Object.hasOwn(converters, converter))
    return converters[converter!];
  throw new WeakbindError(
    'unknown-converter',
    `There is no converter "${converter}". ${suggest(converter, Object.keys(converters))}`,
  );
}

/** The declaration's path, with its `!`. */
export function valueOf({ term, around, negate }: Declaration): Read {
  const read = reader(term, around);
  return negate ? (scope) => !read(scope) : read;
}

/** A binding from the model to the element. `shape` is tracked, and `write` is not. */
export function oneWay<T>(
  declaration: Declaration,
  shape: (value: unknown) => T,
  write: (value: T, element: Element) => void,
): Attach {
  const read = valueOf(declaration);
  const converter = converterOf(declaration);
  const shaped: Read<T> = (scope) => shape(read(scope));
  const writeAndTell: typeof write = /^(option|input|select)$/.test(declaration.element.localName)
    ? (value, element) => (write(value, element), contentsChanged(element))
    : write;
  if (!converter) return (binding, scope) => binding.watch(shaped, writeAndTell, scope);
  return (binding, scope) => {
    const conversion = new Conversion(binding, converter, declaration.converterArgument);
    binding.watch(() => shape(conversion.format(read(scope))), writeAndTell);
  };
}
