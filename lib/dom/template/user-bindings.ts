import { writeProperty, type PropertyRef } from '../../model/property-ref.js';
import { checkOptions, invalid, refuse } from '../../support/arguments.js';
import { hint } from '../../support/explanations.js';
import {
  attachCustom,
  type CustomBinding,
  type CustomBindingContext,
} from '../behaviours/custom-binding.js';
import { Conversion } from '../converters/conversion.js';
import { valueOf, type BindingKind, type Kinds } from './declaration.js';
import { custom as customGrammar } from './grammars.js';
import { pathStart } from './path-start.js';
import { locator } from './paths.js';
import type { Scope } from './scope.js';
import { converterOf, type Read } from './surroundings.js';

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
  return customKind(binding);
}

/** The kind of a user's `CustomBinding`. */
function customKind(custom: CustomBinding<unknown, Element>): BindingKind {
  return {
    grammar: customGrammar,
    compile(declaration) {
      const { name, term, around, negate, args, converterArgument } = declaration;
      const modifiers = Object.freeze([...declaration.modifiers]);
      const read = valueOf(declaration);
      const converter = converterOf(declaration);
      const isOneWay = !!(negate || converter || args);
      const hasProperty = 'path' in term && pathStart(term.steps, around.levels).steps.length > 0;
      // A term with no property is a mistake only for a binding that calls `set`.
      let locate: Read<PropertyRef> | undefined;
      const propertyIn = (scope: Scope): PropertyRef => {
        locate ??= locator(term, { ...around, reporter: undefined });
        return locate(scope);
      };
      return (binding, scope) =>
        attachCustom(binding, custom, {
          modifiers,
          locate: hasProperty && !isOneWay ? () => propertyIn(scope) : undefined,
          read(run) {
            if (!converter) return () => read(scope, { binding: run });
            const conversion = new Conversion(run, converter, converterArgument);
            return () => conversion.format(read(scope, { binding: run }));
          },
          write(value) {
            if (isOneWay) {
              invalid(
                `${name} cannot write through "!", a converter or a call.${hint('Bind a property.')}`,
              );
            }
            writeProperty(propertyIn(scope), value);
          },
        });
    },
  };
}
