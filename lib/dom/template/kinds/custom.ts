import * as grammars from '../grammars.js';
import { writeProperty, type PropertyRef } from '../../../model/property-ref.js';
import { attachCustom, type CustomBinding } from '../../behaviours/custom-binding.js';
import { Conversion } from '../../converters/conversion.js';
import { invalid } from '../../engine/binding.js';
import { converterOf, valueOf, type BindingKind } from '../declaration.js';
import { pathStart } from '../path-start.js';
import { locator, type Read } from '../paths.js';
import type { Scope } from '../scope.js';

/** The kind of a user's `CustomBinding`. */
export function customKind(custom: CustomBinding<unknown, Element>): BindingKind {
  return {
    grammar: grammars.custom,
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
            if (!converter) return () => read(scope);
            const conversion = new Conversion(run, converter, converterArgument);
            return () => conversion.format(read(scope));
          },
          write(value) {
            if (isOneWay) {
              invalid(`${name} cannot write through "!", a converter or a call. Bind a property.`);
            }
            writeProperty(propertyIn(scope), value);
          },
        });
    },
  };
}
