import { parsePair, splitPairs } from '../dom/template/parse.js';
import { isKeyedByIndex } from '../dom/template/path-start.js';
import { readAttribute, type CheckedPair } from '../dom/template/read-attribute.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { rules, type GeneratedFile } from './generated-file.js';
import type { MarkupNode } from './read-markup.js';
import type { Mistake } from './report.js';
import type { Span } from './source-text.js';
import { PairTranslator } from './translate-pair.js';
import { anything, TermTranslator, type TypeScope } from './translate-term.js';
import type { Vocabulary } from './vocabulary.js';

const declareHint = 'Declare your own to the checker in TemplateRegistry.';

/** Turns the bindings of templates into checks, and keeps the mistakes that need no types. */
export class MarkupTranslator {
  readonly mistakes: Mistake[] = [];
  readonly #vocabulary: Vocabulary;

  constructor(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
  }

  /** `root` is code that has the view model's type. */
  translate(file: GeneratedFile, nodes: readonly MarkupNode[], root: string): void {
    for (const node of nodes) this.#element(file, node, { root, levels: [] });
  }

  #element(file: GeneratedFile, node: MarkupNode, scope: TypeScope): void {
    const inside = node.bindings
      ? this.#attribute(new TermTranslator(file, node.bindings), node, scope)
      : scope;
    for (const child of node.children) this.#element(file, child, inside);
  }

  /** Gives the scope of what is inside the element. */
  #attribute(terms: TermTranslator, { element }: MarkupNode, around: TypeScope): TypeScope {
    const { attribute } = terms;
    this.#meetNames(attribute.text);
    const onMistake = (error: unknown, text: string, at: number): void =>
      this.#note(error, attribute.span(at, text.length));
    const pairs = [...readAttribute(element, attribute.text, this.#vocabulary.kinds, onMistake)];
    const translate = (pair: CheckedPair, scope: TypeScope): string => {
      try {
        return new PairTranslator(terms, this.#vocabulary, pair, scope).translate();
      } catch (error) {
        onMistake(error, pair.text, pair.markup.at);
        return anything;
      }
    };

    const key = pairs.find(({ grammar }) => grammar.accepts === 'item-key');
    let scope = around;
    // After a mistake, nothing is known of a template's content.
    let content: TypeScope | undefined;
    for (const pair of pairs) {
      if (pair === key) continue;
      const value = translate(pair, scope);
      if (pair.grammar.accepts === 'validation')
        scope = { ...scope, model: `${rules}.modelOf(${value})` };
      if (pair.grammar.content) content = contentScope(pair, value, scope, key);
    }
    if (key && content) translate(key, content);
    return element.localName === 'template' ? (content ?? unknownContent(scope)) : scope;
  }

  #meetNames(attribute: string): void {
    for (const { text } of orNothing(() => splitPairs(attribute)) ?? []) {
      const pair = orNothing(() => parsePair(text));
      if (pair) this.#vocabulary.meet(pair.name, pair.converter);
    }
  }

  #note(error: unknown, span: Span): void {
    if (!(error instanceof WeakbindError)) throw error;
    const isName = /^There is no (binding|converter) /.test(error.message);
    this.mistakes.push({
      span,
      message: isName ? `${error.message.trim()} ${declareHint}` : error.message,
    });
  }
}

function contentScope(
  { grammar }: CheckedPair,
  value: string,
  scope: TypeScope,
  key: CheckedPair | undefined,
): TypeScope {
  if (grammar.content === 'same-scope') return scope;
  if (grammar.content === 'new-root') return { root: value, levels: [], model: scope.model };
  const list = grammar.content === 'each-item';
  const level = { item: value, list, keyedByIndex: list && isKeyedByIndex(key?.markup) };
  return { ...scope, levels: [...scope.levels, level] };
}

/** For the content of a template whose own binding is wrong, so that one mistake is not told many times. */
function unknownContent(scope: TypeScope): TypeScope {
  return {
    ...scope,
    levels: [...scope.levels, { item: anything, list: true, keyedByIndex: true }],
  };
}

/** For a step whose mistake `readAttribute` will meet too, and tell with its position. */
function orNothing<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
