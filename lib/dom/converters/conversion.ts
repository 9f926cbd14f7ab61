import { hasMethod, refuse } from '../../support/arguments.js';
import type { Binding } from '../engine/binding.js';
import { followLocale, localeOf } from '../engine/locale.js';
import { subjects, type Converter, type ConverterContext, type Subject } from './converter.js';

export function checkConverter(converter: unknown, name: string): void {
  if (!hasMethod(converter, 'format')) {
    refuse('invalid-option', `options.${name}`, 'an object with a format function', converter);
  }
}

/** A converter as one binding uses it: with its argument, and its element's locale at each use. */
export class Conversion {
  readonly #binding: Binding<Element>;
  readonly #converter: Converter;
  readonly #argument: string | undefined;
  #formattedIn: string | undefined;
  /** The locale of the text in the control, which is the one to read it in. */
  #shownIn: string | undefined;

  constructor(binding: Binding<Element>, converter: Converter, argument: string | undefined) {
    this.#binding = binding;
    this.#converter = converter;
    this.#argument = argument;
    followLocale(binding);
  }

  /** Set for the built-in converters alone. */
  get subject(): Subject | undefined {
    return subjects.get(this.#converter);
  }

  format(value: unknown): unknown {
    const context = this.#context();
    this.#formattedIn = context.locale;
    return this.#converter.format(value, context);
  }

  /** Says that what `format` gave last is now in the control. */
  noteShown(): void {
    this.#shownIn = this.#formattedIn;
  }

  parse(text: string): unknown {
    return this.#converter.parse ? this.#converter.parse(text, this.#context(this.#shownIn)) : text;
  }

  #context(locale?: string): ConverterContext {
    const element = this.#binding.node;
    return { argument: this.#argument, locale: locale ?? localeOf(element), element };
  }
}
