import { attachCustom, type CustomBinding } from '../../behaviours/custom-binding.js';
import { Conversion } from '../../converters/conversion.js';
import { writeProperty, type PropertyRef } from '../../forms/property-ref.js';
import type { BindingKind } from '../binding-kind.js';
import { converterOf, invalid, valueOf } from '../declaration.js';
import { locator, type Read } from '../paths.js';

/** The kind of a user's `CustomBinding`. */
export function customKind(custom: CustomBinding<unknown, Element>): BindingKind {
  return {
    syntax: { negation: true, converter: true, call: true, modifiers: 'optional' },
    accepts: 'custom',
    starts: 'control',
    compile(declaration) {
      const { name, term, around, negate, args, converterArgument } = declaration;
      const modifiers = Object.freeze([...declaration.modifiers]);
      const read = valueOf(declaration);
      const converter = converterOf(declaration);
      // Only a binding that calls `set` needs a property.
      let locate: Read<PropertyRef> | undefined;
      return (binding, scope) =>
        attachCustom(binding, custom, {
          modifiers,
          read(run) {
            if (!converter) return () => read(scope);
            const conversion = new Conversion(run, converter, converterArgument);
            return () => conversion.format(read(scope));
          },
          write(value) {
            if (negate || converter || args) {
              invalid(`${name} cannot write through "!", a converter or a call. Bind a property.`);
            }
            locate ??= locator(term, around);
            writeProperty(locate(scope), value);
          },
        });
    },
  };
}
