import { checkOptions, refuse } from '../../support/arguments.js';
import type { CustomBinding, CustomBindingContext } from '../behaviours/custom-binding.js';
import type { BindingKind, Kinds } from './declaration.js';
import { custom as customGrammar } from './grammars.js';

/** A binding that weakbind ships apart, such as `virtual`. Pass it in the `bindings` option. */
export class ReadyMadeBinding {
  readonly #kind: BindingKind;

  /** @internal */
  constructor(kind: BindingKind) {
    this.#kind = kind;
  }

  /** @internal */
  get kind(): BindingKind {
    return this.#kind;
  }
}

/**
 * Bindings by their names in `data-bind`. The type of a method lets in a `CustomBinding` of any value
 * and element, and still types one that is written in place.
 */
export type Bindings = Record<
  string,
  | ReadyMadeBinding
  | { custom(element: Element, context: CustomBindingContext): ReturnType<CustomBinding> }['custom']
>;

/** The built-in kinds with the user's, which win. Each call gives a new table. */
export function kindsWith(builtInKinds: Kinds, bindings: Bindings = {}): Kinds {
  checkOptions(bindings, {}, 'options.bindings');
  const added = Object.entries(bindings).map(
    ([name, binding]) => [name, toKind(name, binding)] as const,
  );
  return { ...builtInKinds, ...Object.fromEntries(added) };
}

function toKind(name: string, binding: Bindings[string]): BindingKind {
  if (!/^[^\s.:;'"]+$/.test(name)) {
    refuse(
      'invalid-option',
      'A name in options.bindings',
      'one word',
      name,
      'What follows a dot in data-bind is a modifier.',
    );
  }
  if (binding instanceof ReadyMadeBinding) return binding.kind;
  if (typeof binding !== 'function') {
    refuse('invalid-option', `options.bindings.${name}`, 'a function', binding);
  }
  return {
    grammar: customGrammar,
    compile: (pair) => pair.around.builtIn.syntax.compileCustom(pair, binding),
  };
}
