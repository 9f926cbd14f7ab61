import { isCustomElement } from '../dom/engine/node-types.js';
import type { Markup } from '../dom/template/grammar.js';
import { checkShowsLocalText } from '../dom/template/grammars.js';
import { writesUrl } from '../dom/template/interpolation.js';
import { propertyHint } from '../dom/template/paths.js';
import type { CheckedPair } from '../dom/template/read-attribute.js';
import { dottedName } from '../dom/template/syntax.js';
import { invalid } from '../support/arguments.js';
import { onlyShows, valueOfControl } from './controls.js';
import { rules, type Expectation } from './generated-file.js';
import { anything, type TermTranslator, type Typed, type TypeScope } from './translate-term.js';
import { typeName, wordFinding } from './wording.js';

/** TypeScript's codes for a write to a read-only property, and to a read-only index signature. */
const readOnlyCodes = [2540, 2542];
/** Bindings that hand their value on, so that a function is as good as any other. */
const passingOn = ['prop', 'item', 'with'];
/** Attributes whose text does not matter. */
const flags = /^(disabled|hidden|inert|open|checked|selected|readonly|required|multiple)$/i;

/** Turns one pair into the checks that its kind's `accepts` calls for. */
export class PairTranslator {
  readonly #terms: TermTranslator;
  readonly #pair: CheckedPair;
  readonly #markup: Markup;
  readonly #scope: TypeScope;

  constructor(terms: TermTranslator, pair: CheckedPair, scope: TypeScope) {
    this.#terms = terms;
    this.#pair = pair;
    this.#markup = pair.markup;
    this.#scope = scope;
  }

  /** Gives the pair's value, or for a list, its item. It throws for a mistake that needs no types. */
  translate(): string {
    const { name, negate } = this.#markup;
    const { accepts } = this.#pair.grammar;
    const typed = this.#read();
    const value = negate ? `${rules}.samples.boolean` : typed.value;
    const converter = this.#terms.convert(this.#markup, value);

    switch (accepts) {
      case undefined:
      case 'item-key':
        if (!converter) this.#use(typed);
        return value;
      case 'iterable':
        return this.#derive('itemOf', value);
      case 'command':
        return this.#execute(this.#derive('command', value));
      case 'command-or-method':
        this.#checkEventName();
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
        if (!typed.isProperty) this.#needsProperty();
        return value;
      case 'item-to-reveal':
      case 'validated-field':
        return value;
    }
  }

  #read(): Typed {
    const { accepts, syntax } = this.#pair.grammar;
    const { root, model, levels } = this.#scope;
    // At the top, a field may also be named by its path in the validation's model.
    const inModelToo = accepts === 'validated-field' && model && !levels.length;
    const scope = inModelToo
      ? { root: this.#terms.file.constant(`${rules}.either(${root}, ${model})`), levels }
      : this.#scope;
    return syntax.argument || !syntax.call
      ? this.#terms.term(this.#markup.term, scope)
      : this.#terms.read(this.#markup, scope);
  }

  /** For a binding that takes any value, looks for one that it cannot have meant. */
  #use(typed: Typed): void {
    const { name, term } = this.#markup;
    const { file } = this.#terms;
    const about = this.#terms.about(term);
    const holders = isCondition(this.#markup) && holdersOf(typed);
    if (holders) file.check('condition', [typed.value, `[${holders.join(', ')}]`], about);
    else if (showsText(this.#markup)) file.check('text', [typed.value], about);
    else if (!passingOn.includes(name)) file.check('notMethod', [typed.value], about);
  }

  #checkEventName(): void {
    const { element, modifiers, modifiersAt } = this.#markup;
    if (isCustomElement(element) || element.getAttribute('is') !== null) return;
    const type = modifiers[0]!;
    this.#terms.file.check('eventName', [JSON.stringify(type)], {
      span: this.#terms.attribute.span(modifiersAt[0]!, type.length),
      word: (finding) => wordFinding(finding, type),
    });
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
    const { file, vocabulary } = this.#terms;
    const { converter: name } = this.#markup;
    if (name && vocabulary.builtInConverter(name)) checkShowsLocalText(element);
    const written = this.#terms.textOf(term);
    if (!isProperty && element.localName !== 'option') this.#needsProperty();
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

  #needsProperty(): never {
    const { term } = this.#markup;
    const written = this.#terms.textOf(term);
    invalid(`"${written}" is not a property, so it cannot be written. ${propertyHint(term)}`);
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
    this.#terms.suits(this.#markup, value, wanted, mismatch, onlyIf);
    return value;
  }
}

function isCondition({ name, modifiers }: Markup): boolean {
  return ['if', 'show', 'enabled'].includes(name) || (name === 'class' && modifiers.length > 0);
}

function showsText(markup: Markup): boolean {
  const { name, negate, element } = markup;
  if (negate) return false;
  if (name === 'prop') return writesUrl(markup) && !isCustomElement(element);
  return name === 'attr' ? !flags.test(dottedName(markup)) : name === 'text' || name === 'style';
}

/** The objects on a path, after the one that it starts at. None are given past a key, which may miss. */
function holdersOf({ holder, name }: Typed): string[] | undefined {
  if (!holder) return [];
  const before = name === undefined ? undefined : holdersOf(holder);
  return before && holder.holder ? [...before, holder.value] : before;
}
