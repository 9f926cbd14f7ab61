import { isCustomElement } from '../dom/engine/node-types.js';
import { unknownConverter } from '../dom/template/surroundings.js';
import type { Markup } from '../dom/template/grammar.js';
import { checkShowsLocalText } from '../dom/template/grammars.js';
import type { CheckedPair } from '../dom/template/read-attribute.js';
import { invalid } from '../support/arguments.js';
import { onlyShows, valueOfControl } from './controls.js';
import { rules, type Expectation } from './generated-file.js';
import { anything, type TermTranslator, type Typed, type TypeScope } from './translate-term.js';
import type { Vocabulary } from './vocabulary.js';
import { typeName } from './wording.js';

/** TypeScript's codes for a write to a read-only property, and to a read-only index signature. */
const readOnlyCodes = [2540, 2542];
/** Bindings that hand their value on, so that a function is as good as any other. */
const passingOn = ['prop', 'item', 'with'];

/** Turns one pair into the checks that its kind's `accepts` calls for. */
export class PairTranslator {
  readonly #terms: TermTranslator;
  readonly #vocabulary: Vocabulary;
  readonly #pair: CheckedPair;
  readonly #markup: Markup;
  readonly #scope: TypeScope;

  constructor(terms: TermTranslator, vocabulary: Vocabulary, pair: CheckedPair, scope: TypeScope) {
    this.#terms = terms;
    this.#vocabulary = vocabulary;
    this.#pair = pair;
    this.#markup = pair.markup;
    this.#scope = scope;
  }

  /** Gives the pair's value, or for a list, its item. It throws for a mistake that needs no types. */
  translate(): string {
    const { name, term, negate } = this.#markup;
    const { accepts } = this.#pair.grammar;
    const typed = this.#read();
    const value = negate ? `${rules}.samples.boolean` : typed.value;
    const converter = this.#converter();
    if (converter) {
      this.#suits(
        value,
        `${rules}.formatted[${converter}]`,
        (wanted) => `the converter "${this.#markup.converter}" takes ${wanted}.`,
      );
    }

    switch (accepts) {
      case undefined:
      case 'item-key':
        if (!converter && !passingOn.includes(name))
          this.#terms.file.check('notMethod', [typed.value], this.#terms.about(term));
        return value;
      case 'iterable':
        return this.#derive('itemOf', value);
      case 'command':
        return this.#execute(this.#derive('command', value));
      case 'command-or-method':
        return this.#execute(this.#derive('handler', value));
      case 'async-command':
        return this.#suits(
          value,
          `${rules}.samples.asyncCommand`,
          () => `${name} needs an AsyncCommand. For a number, use prop.value.`,
        );
      case 'validation':
        return this.#suits(
          value,
          `${rules}.samples.validation`,
          () => `${name} needs a Validation.`,
        );
      case 'view-model':
        return this.#suits(value, `${rules}.samples.object`, () => `${name} needs a view model.`);
      case 'control-value':
      case 'checked-state':
        return this.#control(typed, converter);
      case 'custom':
        return this.#custom(converter ? anything : value);
      case 'property':
        if (!typed.isProperty) this.#needsProperty(this.#terms.textOf(term));
        return value;
      case 'validated-field':
        return value;
    }
  }

  #read(): Typed {
    const { term, args } = this.#markup;
    const { accepts, syntax } = this.#pair.grammar;
    const { root, model, levels } = this.#scope;
    // At the top, a field may also be named by its path in the validation's model.
    const inModelToo = accepts === 'validated-field' && model && !levels.length;
    const scope = inModelToo
      ? { root: this.#terms.file.constant(`${rules}.either(${root}, ${model})`), levels }
      : this.#scope;
    const typed = this.#terms.term(term, scope);
    if (!args || syntax.argument || !syntax.call) return typed;
    const callee = args.length
      ? this.#derive('method', typed.value)
      : `${rules}.methodOrField(${typed.value})`;
    return { value: this.#terms.call(callee, this.#markup, scope), isProperty: false };
  }

  /** The converter's name, as code. */
  #converter(): string | undefined {
    const { converter: name, converterArgument: argument, element } = this.#markup;
    if (name === undefined) return undefined;
    const known = this.#vocabulary.converters;
    if (!known.includes(name)) throw unknownConverter(name, known);
    const builtIn = this.#vocabulary.builtInConverter(name);
    // The converter itself judges its argument.
    builtIn?.format(null, { argument, locale: 'en', element: element as Element });
    if (builtIn && this.#pair.grammar.accepts === 'control-value') checkShowsLocalText(element);
    return JSON.stringify(name);
  }

  #execute(callee: string): string {
    const { element, modifiers } = this.#markup;
    const type = modifiers[0] ?? (element.localName === 'form' ? 'submit' : 'click');
    const hasText = ['input', 'select', 'textarea'].includes(element.localName);
    const event = {
      // A custom element may fire an event of its own under a built-in name.
      $event: isCustomElement(element) ? anything : `${rules}.event(${JSON.stringify(type)})`,
      $value: hasText ? `${rules}.samples.text` : anything,
    };
    return this.#terms.call(callee, this.#markup, { ...this.#scope, event });
  }

  #control({ value, target, isProperty }: Typed, converter: string | undefined): string {
    const { element, term } = this.#markup;
    const { file } = this.#terms;
    const written = this.#terms.textOf(term);
    if (!isProperty && element.localName !== 'option') this.#needsProperty(written);
    if (onlyShows(this.#markup)) return value;

    const control = valueOfControl(this.#markup);
    const given = converter
      ? `${rules}.parsed[${converter}]`
      : control && `${rules}.samples.${control.sample}`;
    // The assignment fails for a read-only property. And it passes for a setter that takes more than
    // its getter gives.
    const assignment =
      target &&
      file.statement(`${target} = ${given ?? `${rules}.never`}`, {
        span: this.#terms.spanOf(term),
        word: () =>
          `"${written}" is read-only, so the control cannot write it. Give it a setter, or make the control readonly.`,
        codes: readOnlyCodes,
        // A list in a read-only field is changed in place.
        unless: file.statement(`void ${rules}.notCollection(${value}, true)`),
      });
    if (!given || (converter && control?.sample === 'collection')) return value;
    const onlyIf = assignment ? { line: assignment } : undefined;
    const mismatch = (wanted: string): string =>
      converter ? `the converter "${this.#markup.converter}" gives ${wanted}.` : control!.mismatch;
    return this.#suits(value, given, mismatch, onlyIf);
  }

  #custom(value: string): string {
    const { name, at, element } = this.#markup;
    const binding = `${rules}.bindings[${JSON.stringify(name)}]`;
    const tag = element.localName;
    this.#terms.file.check(
      'is',
      [`${rules}.element(${JSON.stringify(tag)})`, `${rules}.boundElement(${binding})`],
      {
        span: this.#terms.attribute.span(at, name.length),
        word: ({ second }) => `${name} goes on an ${typeName(second)}, and <${tag}> is not one.`,
      },
    );
    return this.#suits(
      value,
      `${rules}.boundValue(${binding})`,
      (wanted) => `${name} takes ${wanted}.`,
    );
  }

  #needsProperty(written: string): never {
    invalid(
      `"${written}" is not a property, so it cannot be written. To bind $item itself, give its each "key: $index".`,
    );
  }

  #derive(rule: string, value: string): string {
    return this.#terms.file.derive(rule, [value], this.#terms.about(this.#markup.term));
  }

  #suits(
    value: string,
    wanted: string,
    mismatch: (wanted: string) => string,
    onlyIf?: Expectation['onlyIf'],
  ): string {
    const { term, negate } = this.#markup;
    const written = `${negate ? '!' : ''}${this.#terms.textOf(term)}`;
    this.#terms.file.check('suits', [value, wanted], {
      span: this.#terms.spanOf(term),
      word: ({ first, second }) =>
        `"${written}" has the type ${typeName(first)}, but ${mismatch(typeName(second))}`,
      onlyIf,
    });
    return value;
  }
}
