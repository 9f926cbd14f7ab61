import { writeProperty, type PropertyRef } from '../../../model/property-ref.js';
import { invalid } from '../../../support/arguments.js';
import { hint } from '../../../support/explanations.js';
import { attachCustom, type CustomBinding } from '../../behaviours/custom-binding.js';
import { valueOf, type Attach } from '../declaration.js';
import { pathStart } from '../path-start.js';
import { locator } from '../paths.js';
import type { Scope } from '../scope.js';
import { converterOf, type PlacedPair, type Read } from '../surroundings.js';

/** Compiles a pair whose kind is a user's `CustomBinding`. */
export function compileCustom(
  declaration: PlacedPair,
  custom: CustomBinding<unknown, Element>,
): Attach {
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
        const conversion = new around.builtIn.syntax.Conversion(run, converter, converterArgument);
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
}
