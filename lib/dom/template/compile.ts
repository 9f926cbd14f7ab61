import { WeakbindError } from '../../support/weakbind-error.js';
import { reportAt } from '../engine/binding.js';
import { invalid, type Attach, type Kind } from './declaration.js';
import { displayKinds } from './display-kinds.js';
import { inputKinds } from './input-kinds.js';
import type { Surroundings } from './paths.js';
import { structureKinds } from './structure-kinds.js';
import { suggest } from '../../support/suggest.js';
import { parsePair, splitPairs, type Pair } from './syntax.js';
import { validationKinds } from './validation-kinds.js';

/**
 * In the order in which an element's pairs start, whatever their order in the attribute: `max` is
 * set before `value`, and the model has the value before `on.input` runs.
 */
const kinds: Record<string, Kind> = {
  ...displayKinds,
  ...validationKinds,
  ...inputKinds,
  ...structureKinds(compileElement),
};
const names = Object.keys(kinds);

/** Names that people bring from Knockout and HTML, for which the nearest spelling would mislead. */
const namesElsewhere: Record<string, string> = {
  click: 'on.click',
  css: 'class',
  disable: 'enabled: !…',
  disabled: 'enabled: !…',
  foreach: 'each',
  hidden: 'show: !…',
  ifnot: 'if: !…',
  submit: 'command',
  textInput: 'value',
  visible: 'show',
};

/** Compiles an element's `data-bind`. A pair that fails is reported, and the others still work. */
export function compileElement(element: Element, attribute: string, around: Surroundings): Attach {
  const orReport = <T>(step: () => T | T[] | undefined): T | T[] => {
    try {
      return step() ?? [];
    } catch (error) {
      reportAt(element, attribute, error);
      return [];
    }
  };
  const siblings = (orReport(() => splitPairs(attribute)) as string[])
    .flatMap((text) => orReport(() => parsePair(text)))
    .sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
  const attachers = siblings.flatMap((pair) =>
    orReport(() => kindOf(pair)[1]({ ...pair, element, around, siblings })),
  );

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

function kindOf({ name, modifiers, negate, converter, argument }: Pair): Kind {
  if (!names.includes(name)) {
    const candidates = Object.hasOwn(namesElsewhere, name) ? [namesElsewhere[name]!] : names;
    const remedy =
      name === 'html' ? 'Text stays text: use text, or a template.' : suggest(name, candidates);
    throw new WeakbindError('unknown-binding', `There is no binding "${name}". ${remedy}`);
  }
  const kind = kinds[name]!;
  const check = (used: unknown, sign: string, what: string): void => {
    if (used && !kind[0].includes(sign)) invalid(`${name} takes no ${what}. Remove it.`);
  };
  check(negate, '!', '"!"');
  check(converter, '|', 'converter');
  check(argument, '(', 'argument');
  check(modifiers.length, '.', 'name after a dot');
  if (kind[0].endsWith('.') && !modifiers[0])
    invalid(`${name} needs a name after a dot, as in "${name}.name".`);
  return kind;
}
