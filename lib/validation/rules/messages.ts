import { runInAction } from 'mobx';
import { refuse } from '../../support/arguments.js';
import { report } from '../../lifetime/error-handler.js';
import type { Refusal } from '../../model/unreadable-text.js';
import type { RefusalDetails, RefusedText } from './refusal-details.js';
import type { Key } from './issue.js';
import type { Sized } from './emptiness.js';

/**
 * The text of an issue, or a function that gives it. What the function reads is tracked. `locale` is
 * that of the form that shows the message, if a form does.
 */
export type Message<Details> =
  string | ((details: Details & { locale?: string | undefined }) => string);

/** The messages for text that a built-in converter refuses, by its reason. */
export type RefusalMessages = { [C in keyof RefusalDetails]?: Message<RefusalDetails[C]> };

/** The default messages, by code. A rule's own message wins over them. */
export interface Messages extends RefusalMessages {
  required: Message<{ value: unknown }>;
  minLength: Message<{ value: Sized; limit: number }>;
  maxLength: Message<{ value: Sized; limit: number }>;
  min: Message<{ value: unknown; limit: number | bigint | Date }>;
  max: Message<{ value: unknown; limit: number | bigint | Date }>;
  email: Message<{ value: string }>;
  pattern: Message<{ value: string; pattern: RegExp }>;
  oneOf: Message<{ value: unknown; values: readonly unknown[] }>;
  /** Of `must` and `mustAsync`. */
  must: Message<{ value: unknown }>;
  requires: Message<{ value: unknown }>;
  /** A value of the wrong type, such as text where a list belongs. */
  invalid: Message<{ value: unknown }>;
  /** A rule threw. */
  failed: Message<{ error: unknown }>;
  /** For each refusal of a built-in converter that has no message here. */
  conversion?: Message<RefusedText>;
}

type RuleCode = Exclude<keyof Messages, keyof RefusalDetails | 'conversion'>;
type DetailsOf<C extends RuleCode> = Parameters<Exclude<Messages[C], string>>[0];

/** What a rule found. It is put into words apart, so that a change of language runs no rule. */
export interface Violation {
  /** From the value that the rule was given. */
  readonly path?: readonly Key[];
  readonly code: string;
  /** Never throws. */
  text(messages: () => Partial<Messages> | undefined, locale?: string): string;
}

/** A rule brings its own English, so an app ships only that of the rules that it uses. */
export function violation<C extends RuleCode>(
  code: C,
  details: DetailsOf<C>,
  english: Messages[C],
  own?: Message<never>,
): Violation {
  return worded(code, details, (messages) => own ?? messages()?.[code], english);
}

/** The violation of a value of the wrong type. */
export function wrongType(value: unknown): Violation {
  return violation('invalid', { value }, 'Not the right kind of value');
}

/** The violation that a control's unreadable text is. */
export function refused({ code, details = {}, message }: Refusal): Violation {
  const choose = (messages: Partial<Messages>): unknown => {
    if (code === undefined) return undefined;
    const own: unknown = code in Object.prototype ? undefined : Reflect.get(messages, code);
    return own ?? ('example' in details ? messages.conversion : undefined);
  };
  return worded(code ?? 'unreadable', details, (messages) => choose(messages() ?? {}), message);
}

function worded(
  code: string,
  details: object,
  choose: (messages: () => Partial<Messages> | undefined) => unknown,
  fallback: Message<never>,
): Violation {
  const render = (message: unknown, locale: string | undefined): string => {
    const text =
      typeof message === 'function'
        ? (message as (details: object) => unknown)({ ...details, locale: wellFormed(locale) })
        : message;
    if (typeof text === 'string') return text;
    refuse('invalid-rule', `The message for "${code}"`, 'text', text);
  };
  return {
    code,
    text(messages, locale) {
      try {
        return render(choose(messages) ?? fallback, locale);
      } catch (error) {
        runInAction(() => report(error));
        return render(fallback, locale);
      }
    },
  };
}

/** A page's `lang` may be anything, and `Intl` throws on one that is malformed. */
function wellFormed(locale: string | undefined): string | undefined {
  try {
    return Intl.getCanonicalLocales(locale?.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}
