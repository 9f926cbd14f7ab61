import { parsePair, splitPairs } from '../dom/template/parse.js';
import { isKeyedByIndex } from '../dom/template/path-start.js';
import { readAttribute, type CheckedPair } from '../dom/template/read-attribute.js';
import { convertersIn } from '../dom/template/syntax.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { markupFile } from './find-files.js';
import { rules, type GeneratedFile } from './generated-file.js';
import { narrow } from './narrow.js';
import type { MarkupNode } from './read-markup.js';
import type { Mistake } from './report.js';
import type { Excerpt, Span } from './source-text.js';
import { PairTranslator } from './translate-pair.js';
import { anything, TermTranslator, type TypeScope } from './translate-term.js';
import type { Vocabulary } from './vocabulary.js';

const declareHint = 'Declare your own to the checker in TemplateRegistry.';

/** What an element's bindings say of the markup inside it, and of an `else` after it. */
interface Scopes {
  readonly inside: TypeScope;
  readonly otherwise?: (() => TypeScope) | undefined;
}

/** Turns the bindings of templates into checks, and keeps the mistakes that need no types. */
export class MarkupTranslator {
  readonly mistakes: Mistake[] = [];
  readonly #vocabulary: Vocabulary;

  constructor(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
  }

  /** `root` is code that has the view model's type. */
  translate(file: GeneratedFile, nodes: readonly MarkupNode[], root: string): void {
    this.#siblings(file, nodes, { root, levels: [] });
  }

  #siblings(file: GeneratedFile, nodes: readonly MarkupNode[], scope: TypeScope): void {
    const scopesOf = new Map<object | null, Scopes>();
    for (const { element, bindings, braces, children } of nodes) {
      for (const written of braces) this.#braces(file, written, scope);
      const terms = bindings && new TermTranslator(file, bindings, element, this.#vocabulary);
      const scopes = terms
        ? this.#attribute(terms, scope, scopesOf.get(element.previousElementSibling))
        : { inside: scope };
      scopesOf.set(element, scopes);
      this.#siblings(file, children, scopes.inside);
    }
  }

  #braces(file: GeneratedFile, written: Excerpt, { root, levels }: TypeScope): void {
    const path = written.text.slice(2, -2).trim();
    const span = written.span(0, written.text.length);
    const message = `${written.text} is shown as it is written. Bind it in data-bind, as in "text: ${path}".`;
    if (!markupFile.test(written.file.path) || path.startsWith('$')) {
      this.mistakes.push({ span, message, isWarning: true });
    } else {
      const name = JSON.stringify(path.split(/[^\p{ID_Continue}$]/u)[0]);
      file.check('notMember', [levels.at(-1)?.item ?? root, name], { span, word: () => message });
    }
  }

  #attribute(terms: TermTranslator, around: TypeScope, previous: Scopes | undefined): Scopes {
    const { attribute, element } = terms;
    this.#meetNames(attribute.text);
    const onMistake = (error: unknown, text: string, at: number): void =>
      this.#note(error, attribute.span(at, text.length));
    const pairs = [...readAttribute(element, attribute.text, this.#vocabulary.kinds, onMistake)];
    const translate = (pair: CheckedPair, scope: TypeScope): string => {
      try {
        return new PairTranslator(terms, pair, scope).translate();
      } catch (error) {
        onMistake(error, pair.text, pair.markup.at);
        return anything;
      }
    };

    const key = pairs.find(({ grammar }) => grammar.accepts === 'item-key');
    const reveal = pairs.find(({ grammar }) => grammar.accepts === 'item-to-reveal');
    let scope = around;
    // After a mistake, nothing is known of a template's content.
    let content: TypeScope | undefined;
    let otherwise: Scopes['otherwise'];
    for (const pair of pairs) {
      if (pair === key || pair === reveal) continue;
      const value = translate(pair, scope);
      if (pair.grammar.accepts === 'validation')
        scope = { ...scope, model: `${rules}.modelOf(${value})` };
      if (pair.grammar.content) content = contentScope(pair, value, scope, key);
      if (pair.grammar.content !== 'same-scope' || value === anything) continue;
      if (pair.markup.name === 'else') {
        content = previous?.otherwise?.() ?? scope;
      } else {
        content = narrow(terms, pair.markup.term, true, scope);
        otherwise = () => narrow(terms, pair.markup.term, false, around);
      }
    }
    if (key && content) translate(key, content);
    const item = content?.levels.at(-1)?.item;
    if (reveal && item) {
      const mismatch = (wanted: string): string =>
        `the list holds ${wanted}. Bind the item itself.`;
      terms.suits(reveal.markup, translate(reveal, scope), item, mismatch);
    }
    const inside = element.localName === 'template' ? (content ?? unknownContent(scope)) : scope;
    return { inside, otherwise };
  }

  #meetNames(attribute: string): void {
    for (const { text } of orNothing(() => splitPairs(attribute)) ?? []) {
      const pair = orNothing(() => parsePair(text));
      if (pair) this.#vocabulary.meet(pair.name, convertersIn(pair));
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
