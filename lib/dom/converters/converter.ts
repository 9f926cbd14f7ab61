import { refuse } from '../../support/arguments.js';
import { WeakbindError } from '../../support/weakbind-error.js';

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

/**
 * A converter's refusal of typed text. A form's `messages` can reword it: the entry named by
 * `reason` gets the `details`. Without such an entry, the person typing sees `message`.
 *
 * @example
 * ```ts
 * throw new ConversionError('duration', 'Give hours and minutes', { text });
 * ```
 */
export class ConversionError extends WeakbindError {
  /** The key of `messages` that rewords this refusal. `code` is always `conversion-failed`. */
  readonly reason: string;
  /** What a message that is a function gets. */
  readonly details: Readonly<Record<string, unknown>>;

  constructor(reason: string, message: string, details: Readonly<Record<string, unknown>> = {}) {
    super('conversion-failed', message);
    if (typeof message !== 'string') {
      refuse('invalid-argument', 'message', 'text', message, 'Give the reason, then the message.');
    }
    this.reason = reason;
    this.details = details;
  }
}
