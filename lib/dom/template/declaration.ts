import { explains } from '../../support/explanations.js';
import type { Binding } from '../engine/binding.js';
import type { Grammar, Grammars, Markup } from './grammar.js';
import { callReader } from './paths.js';
import type { Scope } from './scope.js';
import type { PlacedPair, Read, Surroundings } from './surroundings.js';

/** One kind of binding, such as `text` or `each`. */
export interface BindingKind {
  readonly grammar: Grammar;
  /** Runs once for a pair that has passed its checks, however many rows are made from it. */
  compile(declaration: Declaration): Attach | undefined;
}

/** Kinds by their names in `data-bind`. */
export type Kinds = Readonly<Record<string, BindingKind>>;

export function grammarsOf(kinds: Kinds): Grammars {
  return Object.fromEntries(Object.entries(kinds).map(([name, { grammar }]) => [name, grammar]));
}

/** Starts a compiled pair on one element. */
export type Attach = (binding: Binding<Element>, scope: Scope) => void;

/** Compiles an element's `data-bind`. */
export type Compile = (element: Element, attribute: string, around: Surroundings) => Attach;

/** A pair in its place. It is compiled once, however many rows are made from its element. */
export interface Declaration extends Markup {
  /** The element itself, or in a template, the one that rows are copied from. */
  readonly element: Element;
  readonly around: Surroundings;
  /** For a kind that has content with bindings of its own. */
  readonly compile: Compile;
}

/** What a binding makes of its value, where that tells of a method that was meant to be called. */
export type Use = 'text' | 'condition';

/** The declaration's path, or the result of its call, with its `!`. */
export function valueOf(declaration: PlacedPair, use?: Use): Read {
  const plain = callReader(declaration, declaration.around);
  const read = explains && use ? warningOfMethod(plain, declaration, use) : plain;
  return declaration.negate ? (scope, extras) => !read(scope, extras) : read;
}

function warningOfMethod(
  read: Read,
  { term, args, converter, around }: PlacedPair,
  use: Use,
): Read {
  const name = 'path' in term ? term.path.at(-1)! : '';
  // `show: onClose` may well ask whether there is such a function, but `show: isEmpty` does not.
  const isSuspect = use === 'text' || /^(is|has|can|should)\p{Lu}/u.test(name);
  if (!isSuspect || args || converter) return read;
  let warned = false;
  return (scope, extras) => {
    const value = read(scope, extras);
    if (typeof value === 'function' && !warned) {
      warned = true;
      around.reporter?.warn(
        `"${name}" is a method. Call it, as in "${name}()", or make it a getter.`,
      );
    }
    return value;
  };
}
