import { reportAt } from '../engine/binding.js';
import type { Attach } from './declaration.js';
import { builtInKinds } from './kinds/built-in.js';
import type { Surroundings } from './paths.js';
import { readAttribute } from './read-attribute.js';

/** Compiles an element's `data-bind`. A pair that fails is reported, and the others still work. */
export function compileElement(element: Element, attribute: string, around: Surroundings): Attach {
  const fail = (error: unknown): void => reportAt(element, attribute, error);
  const attachers: Attach[] = [];
  for (const { kind, markup } of readAttribute(element, attribute, builtInKinds, fail)) {
    try {
      const attach = kind.compile({ ...markup, element, around, compile: compileElement });
      if (attach) attachers.push(attach);
    } catch (error) {
      fail(error);
    }
  }

  return (binding, scope) => {
    for (const attach of attachers) {
      try {
        attach(binding, scope);
      } catch (error) {
        binding.fail(error);
      }
    }
  };
}
