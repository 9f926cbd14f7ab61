import { afterReactions } from '../../mobx/after-reactions.js';
import { explains, warn } from '../../support/explanations.js';
import { reportAt } from '../engine/binding.js';
import { unshadowed } from '../engine/unshadowed.js';
import { grammarsOf, type Attach, type Compile, type Kinds } from './declaration.js';
import type { Reporter } from './inspection.js';
import { readAttribute } from './read-attribute.js';

/** Gives what compiles an element's `data-bind`. A pair that fails is reported, and the others work. */
export function compilerOf(kinds: Kinds): Compile {
  const grammars = grammarsOf(kinds);
  const compile: Compile = (element, attribute, outside) => {
    const fail = (error: unknown): void => reportAt(element, attribute, error);
    const around = { ...outside, reporter: reporterOf(element, attribute) };
    const attachers: Attach[] = [];
    for (const { markup } of readAttribute(unshadowed(element), attribute, grammars, fail)) {
      try {
        const attach = kinds[markup.name]!.compile({ ...markup, element, around, compile });
        if (attach) attachers.push(attach);
      } catch (error) {
        fail(error);
      }
    }
    return attachAll(attachers, explains ? { element, around, grammars } : undefined);
  };
  return compile;
}

/** `origin` is for the devtools, which read the attribute again. */
function attachAll(attachers: readonly Attach[], origin: object | undefined): Attach {
  return (binding, scope) => {
    if (explains) {
      binding.scope = scope;
      binding.origin = origin;
    }
    for (const attach of attachers) {
      try {
        attach(binding, scope);
      } catch (error) {
        binding.fail(error);
      }
    }
  };
}

function reporterOf(element: Element, attribute: string): Reporter {
  return {
    // Such a mistake is found in a tracked read, where the error handler may not change state.
    report: (error) => afterReactions(() => reportAt(element, attribute, error)),
    warn: (message) =>
      warn(`<${unshadowed(element).localName} data-bind="${attribute}">: ${message}`),
  };
}
