/** What a binding tells its converter. */
export interface ConverterContext {
  /** The text after the converter's name: `EUR` in `total | currency:EUR`. */
  argument?: string | undefined;
  /** The nearest `lang` as written, which may be malformed, or else the browser's language. */
  locale: string;
  /** The bound element. */
  element: Element;
}

/**
 * Turns a model's value into what an element shows, and what a person types back into a value.
 *
 * @example
 * ```ts
 * const upper: Converter<string> = { format: (text, { locale }) => text.toLocaleUpperCase(locale) };
 * bind(root, viewModel, { converters: { upper } });
 * ```
 */
export interface Converter<T = unknown> {
  /** Gives what the element shows for `value`. */
  format(value: T, context: ConverterContext): unknown;
  /**
   * Reads a control's text. Throw to refuse it: the person typing sees the error's message. A form's
   * `messages` can reword a `ConversionError`.
   */
  parse?(text: string, context: ConverterContext): T;
}

/** The kind of value that a built-in converter reads. */
export type Subject = 'number' | 'date';

/** Each built-in converter enters itself, so that asking here bundles none of them. */
export const subjects = new WeakMap<Converter, Subject>();
