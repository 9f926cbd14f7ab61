import { refuse } from '../../support/arguments.js';
import { WeakbindError } from '../../support/weakbind-error.js';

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
