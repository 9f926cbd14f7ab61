import { invalid } from '../../support/arguments.js';
import { hint } from '../../support/explanations.js';
import { suggest } from '../../support/suggest.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { MarkupElement } from '../engine/control-kind.js';
import { phases, type Accepts, type Grammar, type Grammars, type Markup } from './grammar.js';
import { parsePair, splitPairs, type PairText } from './parse.js';
import { convertersIn, pathsIn, startsAtEvent, type Pair } from './syntax.js';

/** A pair that has passed every check that needs only the markup. */
export interface CheckedPair {
  readonly grammar: Grammar;
  readonly markup: Markup;
  /** The pair as it is written. */
  readonly text: string;
}

/** Names that people bring from Knockout and HTML, for which the nearest spelling would mislead. */
const namesElsewhere: Record<string, string> = {
  click: 'on.click',
  component: 'view',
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

/**
 * Reads a `data-bind` attribute, for the run time and the template checker alike. It gives the pairs
 * in the order in which they start. One with a mistake goes to `onMistake`, and the rest go on.
 */
export function* readAttribute(
  element: MarkupElement,
  attribute: string,
  grammars: Grammars,
  onMistake: (error: unknown, text: string, at: number) => void,
): Generator<CheckedPair> {
  const tryStep = <T>({ text, at }: PairText, step: () => T): T | undefined => {
    try {
      return step();
    } catch (error) {
      onMistake(error, text, at);
      return undefined;
    }
  };

  const parsed = (tryStep({ text: attribute, at: 0 }, () => splitPairs(attribute)) ?? [])
    .flatMap((it) => tryStep(it, () => ({ ...it, pair: parsePair(it.text, it.at) })) ?? [])
    .sort((a, b) => startOrder(a.pair, grammars) - startOrder(b.pair, grammars));
  const siblings = parsed.map(({ pair }) => pair);
  const siblingThat = (accepts: Accepts): Pair | undefined =>
    siblings.find(({ name }) => grammars[name]?.accepts === accepts);
  const key = siblingThat('item-key');
  const reveal = siblingThat('item-to-reveal');

  for (const { text, at, pair } of parsed) {
    const markup = { ...pair, element, siblings, key, reveal };
    const grammar = tryStep({ text, at }, () => checkedGrammar(markup, grammars));
    if (grammar) yield { grammar, markup, text };
  }
}

/** Within a phase, an element's pairs start in this order. A user's own bindings come last. */
export const builtInNames =
  'text attr prop class style show enabled item progress validate error value checked open focus command on each key reveal with if else view'.split(
    ' ',
  );

function startOrder({ name }: Pair, grammars: Grammars): number {
  if (!Object.hasOwn(grammars, name)) return -1;
  const names = [...new Set([...builtInNames, ...Object.keys(grammars)])];
  return phases.indexOf(grammars[name]!.starts ?? 'display') * names.length + names.indexOf(name);
}

function checkedGrammar(markup: Markup, grammars: Grammars): Grammar {
  if (!Object.hasOwn(grammars, markup.name))
    throw unknownBinding(markup.name, Object.keys(grammars));
  const grammar = grammars[markup.name]!;
  checkSyntax(markup, grammar);
  checkBrackets(markup, grammar);
  checkPlace(markup, grammar, grammars);
  grammar.check?.(markup);
  return grammar;
}

function unknownBinding(name: string, known: readonly string[]): WeakbindError {
  const message = `There is no binding "${name}".${hint(remedyFor(name, known))}`;
  return new WeakbindError('unknown-binding', message);
}

function remedyFor(name: string, known: readonly string[]): string {
  if (name === 'html') return 'Text stays text: use text, or a template.';
  const candidates = Object.hasOwn(namesElsewhere, name) ? [namesElsewhere[name]!] : known;
  return `${suggest(name, candidates)} A binding of your own goes in the bindings option.`;
}

function checkSyntax(pair: Pair, { syntax }: Grammar): void {
  const { name, modifiers } = pair;
  const refuseExtra = (what: string): never =>
    invalid(`${name} takes no ${what}.${hint('Remove it.')}`);
  if (pair.negate && !syntax.negation) refuseExtra('"!"');
  if (convertersIn(pair).length && !syntax.converter) refuseExtra('converter');
  if (pair.args?.length && !syntax.argument && !syntax.call) refuseExtra('argument');
  if (modifiers.length && !syntax.modifiers) refuseExtra('name after a dot');
  if (syntax.modifiers === 'required' && !modifiers[0]) {
    invalid(`${name} needs a name after a dot, as in "${name}.name".`);
  }
}

function checkBrackets({ name, term, args = [] }: Pair, { syntax }: Grammar): void {
  if (args.length > 1 && !syntax.call) {
    invalid(
      `${name} takes one argument.${hint('Pass an object that holds the rest, or call a method with on.')}`,
    );
  }
  if (args.length && !('path' in term))
    invalid(`A literal takes no argument.${hint('Remove the quotes.')}`);
  const inside = pathsIn(term).filter((path) => path !== term);
  const early = [...inside, ...(syntax.argument ? [] : args.flatMap(pathsIn))].find(startsAtEvent);
  if (early) invalid(`There is no ${early.path[0]} here: it is for an argument of on or command.`);
}

function checkPlace(
  { name, at, element, siblings }: Markup,
  grammar: Grammar,
  grammars: Grammars,
): void {
  const contentOf = (pair: Pair): Grammar['content'] => grammars[pair.name]?.content;
  if (grammar.accepts === 'item-key' && !siblings.some((pair) => contentOf(pair) === 'each-item')) {
    invalid(`${name} goes beside each.`);
  }
  if (grammar.accepts === 'item-to-reveal' && !siblings.some((it) => grammars[it.name]?.reveals)) {
    invalid(`${name} goes beside virtual.`);
  }
  if (!grammar.content) return;
  if (element.localName !== 'template') {
    invalid(`${name} goes on a <template>.${hint('Wrap the element in one.')}`);
  }
  const first = siblings.find(contentOf)!;
  if (first.at !== at) {
    invalid(
      `A <template> takes only one of ${first.name} and ${name}.${hint('Nest two templates.')}`,
    );
  }
}
