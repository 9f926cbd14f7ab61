// Which of the built-in parts some source needs. Where it cannot tell, it says all that could be meant.

import { readMarkup, type MarkupNode } from '../check/read-markup.js';
import { Excerpt } from '../check/source-text.js';
import { classifyControl, inputTypeOf, type MarkupElement } from '../dom/engine/control-kind.js';
import { controlNames, converterNames, syntaxNames } from '../dom/linked.js';
import { builtInKinds } from '../dom/template/kinds/built-in.js';
import { parsePair, splitPairs } from '../dom/template/parse.js';
import { builtInNames } from '../dom/template/read-attribute.js';
import { convertersIn, dottedName, termsIn, type Pair } from '../dom/template/syntax.js';

/** A table of `dom/linked.ts`, and a name in it, as in `kinds/each`. */
export type Need = `${'kinds' | 'converters' | 'controls' | 'syntax'}/${string}`;

/** What `include` takes. */
export const linkNames = [...builtInNames, ...converterNames, 'syntax'];

/** All that a name in `include` stands for. */
export function needsOfName(name: string): Need[] {
  if (converterNames.includes(name)) return [`converters/${name}`, 'syntax/Conversion'];
  if (name === 'syntax') return [...syntaxNames.map((it): Need => `syntax/${it}`), leftovers];
  const controls = name === 'value' || name === 'checked' ? controlNames[name] : [];
  return [...needsOfKind(name), ...controls.map((it): Need => `controls/${it}`)];
}

function needsOfKind(name: string): Need[] {
  return builtInKinds[name]!.grammar.content ? [`kinds/${name}`, leftovers] : [`kinds/${name}`];
}

const leftovers = 'syntax/removeLeftovers';
export const everything = linkNames.flatMap(needsOfName);
/** Stands in markup for what a script works out at run time. */
const unknown = '\ue000';

export function needsOfMarkup(text: string): Need[] {
  const written = text.match(/(?<!\[)data-bind\s*=/gi)?.length;
  if (!written) return [];
  const bound = boundIn(readMarkup(new Excerpt({ path: '', text }, text)));
  // One is in a tag that a script goes on with, or in text that a script will make markup of.
  if (bound.length < written) return everything;
  return bound.flatMap(({ element, bindings }) =>
    needsOfAttribute(bindings!.text, text.includes(unknown) ? undefined : element),
  );
}

function boundIn(nodes: readonly MarkupNode[]): MarkupNode[] {
  return nodes.flatMap((node) => [...(node.bindings ? [node] : []), ...boundIn(node.children)]);
}

interface Syntax {
  readonly type?: string;
  readonly [field: string]: unknown;
}

/** Takes a script's ESTree. It finds markup in any string, and `data-bind` as a key or an argument. */
export function needsOfScript(node: unknown): Need[] {
  if (typeof node !== 'object' || !node) return [];
  const text = textOf(node as Syntax);
  const value = attributeIn(node as Syntax);
  return [
    ...(text ? needsOfMarkup(text) : []),
    ...(value ? needsOfAttribute(textOf(value) ?? unknown) : []),
    // A binding of the user's own may take the name of a built-in one.
    ...((node as Syntax).name === 'bindings' ? (['syntax/compileCustom'] as const) : []),
    ...Object.values(node).flatMap(needsOfScript),
  ];
}

function textOf(node: Syntax | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node?.type !== 'TemplateLiteral') return undefined;
  return (node.quasis as { value: { cooked: string } }[])
    .map((it) => it.value.cooked)
    .join(unknown);
}

/** The value in `{ 'data-bind': value }`, `setAttribute('data-bind', value)` or `dataset.bind = value`. */
function attributeIn(node: Syntax): Syntax | undefined {
  const isName = (it: unknown): boolean => textOf(it as Syntax | undefined) === 'data-bind';
  if (node.type === 'Property') return isName(node.key) ? (node.value as Syntax) : undefined;
  if (node.type === 'CallExpression') {
    const args = node.arguments as Syntax[];
    return args.find((_, at) => isName(args[at - 1]));
  }
  if (node.type !== 'AssignmentExpression') return undefined;
  const { object, property } = node.left as { object?: { property?: Syntax }; property?: Syntax };
  const isBind = object?.property?.name === 'dataset' && property?.name === 'bind';
  return isBind ? (node.right as Syntax) : undefined;
}

function needsOfAttribute(attribute: string, element?: MarkupElement): Need[] {
  if (attribute.includes(unknown)) return everything;
  const pairs = tolerating(() => splitPairs(attribute)).flatMap(({ text, at }) =>
    tolerating(() => [parsePair(text, at)]),
  );
  const mayChangeKind = pairs.some(
    (pair) => /^(attr|prop)$/.test(pair.name) && /^(type|contenteditable)$/i.test(dottedName(pair)),
  );
  return pairs.flatMap((pair) => needsOfPair(pair, mayChangeKind ? undefined : element));
}

/** A mistake needs no part: the checker and the run time both report it. */
function tolerating<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

function needsOfPair(pair: Pair, element: MarkupElement | undefined): Need[] {
  const terms = [pair.term, ...(pair.args ?? [])].flatMap(termsIn);
  const converters = convertersIn(pair);
  const hasKey = terms.some((term) => 'steps' in term && term.steps.some((it) => 'key' in it));
  const syntax = {
    Conversion: converters.length > 0,
    comparisonReader: terms.some((term) => 'operator' in term),
    interpolationReader: terms.some((term) => 'values' in term),
    readKey: hasKey,
    locateKey: hasKey,
  };
  return [
    ...Object.entries(syntax).flatMap(([name, isUsed]): Need[] =>
      isUsed ? [`syntax/${name}`] : [],
    ),
    ...converters.filter((name) => converterNames.includes(name)).flatMap(needsOfName),
    ...needsOfBinding(pair, element),
  ];
}

function needsOfBinding(pair: Pair, element: MarkupElement | undefined): Need[] {
  // One that is not built in may show rows, as `virtual` does.
  if (!builtInNames.includes(pair.name)) return ['syntax/compileCustom', leftovers];
  if (!element) return needsOfName(pair.name);
  const controls = controlsOf(pair, element).map((name): Need => `controls/${name}`);
  return [...needsOfKind(pair.name), ...controls];
}

function controlsOf({ name, converter }: Pair, element: MarkupElement): string[] {
  const kind = classifyControl(element);
  if (name === 'checked')
    return kind === 'checkbox' || kind === 'radio' ? [kind] : controlNames.checked;
  if (name !== 'value' || !kind) return [];
  const mayBeBad =
    kind === 'number' || kind === 'date' || /^(month|week)$/.test(inputTypeOf(element));
  return [
    ...controlNames.value.filter((it) => it === kind),
    ...(kind === 'custom' ? ['upgrade'] : []),
    ...(converter ? ['converter'] : []),
    ...(converter || mayBeBad || kind === 'custom' ? ['refuse'] : []),
  ];
}
