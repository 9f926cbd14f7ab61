import { suggest } from '../../support/suggest.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import { phases, type BindingKind, type Markup, type MarkupElement } from './binding-kind.js';
import { invalid } from './declaration.js';
import { parsePair, splitPairs, type Pair } from './syntax.js';

type Kinds = Readonly<Record<string, BindingKind>>;

/** A pair that has passed every check that needs only the markup. */
export interface CheckedPair {
  readonly kind: BindingKind;
  readonly markup: Markup;
  /** The pair as it is written. */
  readonly text: string;
}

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

/**
 * Reads a `data-bind` attribute, for the run time and the template checker alike. It gives the pairs
 * in the order in which they start. One with a mistake goes to `onMistake`, and the rest go on.
 */
export function* readAttribute(
  element: MarkupElement,
  attribute: string,
  kinds: Kinds,
  onMistake: (error: unknown, text: string) => void,
): Generator<CheckedPair> {
  const tryStep = <T>(text: string, step: () => T): T | undefined => {
    try {
      return step();
    } catch (error) {
      onMistake(error, text);
      return undefined;
    }
  };

  const parsed = (tryStep(attribute, () => splitPairs(attribute)) ?? [])
    .flatMap((text) => tryStep(text, () => ({ text, pair: parsePair(text) })) ?? [])
    .sort((a, b) => startOrder(a.pair, kinds) - startOrder(b.pair, kinds));
  const siblings = parsed.map(({ pair }) => pair);

  for (const { text, pair } of parsed) {
    const markup = { ...pair, element, siblings };
    const kind = tryStep(text, () => checkedKind(markup, kinds));
    if (kind) yield { kind, markup, text };
  }
}

/** By phase, and then by the kind's place in the table. */
function startOrder({ name }: Pair, kinds: Kinds): number {
  if (!Object.hasOwn(kinds, name)) return -1;
  const names = Object.keys(kinds);
  return phases.indexOf(kinds[name]!.starts) * names.length + names.indexOf(name);
}

function checkedKind(markup: Markup, kinds: Kinds): BindingKind {
  if (!Object.hasOwn(kinds, markup.name)) throw unknownBinding(markup.name, Object.keys(kinds));
  const kind = kinds[markup.name]!;
  checkSyntax(markup, kind);
  kind.check?.(markup);
  return kind;
}

function unknownBinding(name: string, known: readonly string[]): WeakbindError {
  const candidates = Object.hasOwn(namesElsewhere, name) ? [namesElsewhere[name]!] : known;
  const remedy =
    name === 'html' ? 'Text stays text: use text, or a template.' : suggest(name, candidates);
  return new WeakbindError('unknown-binding', `There is no binding "${name}". ${remedy}`);
}

function checkSyntax(pair: Pair, { syntax }: BindingKind): void {
  const { name, modifiers } = pair;
  const refuseExtra = (what: string): never => invalid(`${name} takes no ${what}. Remove it.`);
  if (pair.negate && !syntax.negation) refuseExtra('"!"');
  if (pair.converter && !syntax.converter) refuseExtra('converter');
  if (pair.argument && !syntax.argument) refuseExtra('argument');
  if (modifiers.length && !syntax.modifiers) refuseExtra('name after a dot');
  if (syntax.modifiers === 'required' && !modifiers[0]) {
    invalid(`${name} needs a name after a dot, as in "${name}.name".`);
  }
}
