import { contentsChanged } from '../engine/contents.js';
import { valueOf, type Attach, type Declaration, type Use } from './declaration.js';
import { converterOf, type Read } from './surroundings.js';
import { convertersIn } from './syntax.js';

/** Elements whose attributes and text decide what a control shows. */
const partsOfControls = ['option', 'input', 'select'];

/** A binding from the model to the element. `shape` is tracked, and `write` is not. */
export function oneWay<T>(
  declaration: Declaration,
  shape: (value: unknown) => T,
  write: (value: T, element: Element) => void,
  use?: Use,
): Attach {
  const read = valueOf(declaration, use);
  const converter = converterOf(declaration);
  const show = partsOfControls.includes(declaration.element.localName) ? announcing(write) : write;
  if (!convertersIn(declaration).length) {
    const shaped: Read<T> = (scope) => shape(read(scope));
    return (binding, scope) => binding.watch(shaped, show, scope);
  }
  const { Conversion } = declaration.around.builtIn.syntax;
  return (binding, scope) => {
    const conversion =
      converter && new Conversion(binding, converter, declaration.converterArgument);
    binding.watch(() => {
      const value = read(scope, { binding });
      return shape(conversion ? conversion.format(value) : value);
    }, show);
  };
}

/** The `shape` of a binding that writes any value as it is. */
export function unchanged(value: unknown): unknown {
  return value;
}

function announcing<T>(write: (value: T, element: Element) => void): typeof write {
  return (value, element) => {
    write(value, element);
    contentsChanged(element);
  };
}
