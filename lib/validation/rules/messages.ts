import { runInAction } from 'mobx';
import { refuse } from '../../support/arguments.js';
import { report } from '../../lifetime/error-handler.js';
import type { Key } from './issue.js';
import type { Sized } from './emptiness.js';

/** The text of an issue, or a function that gives it. What the function reads is tracked. */
export type Message<Details> = string | ((details: Details) => string);

/** The default messages, by code. A rule's own message wins over them. */
export interface Messages {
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
}

type DetailsOf<C extends keyof Messages> = Parameters<Exclude<Messages[C], string>>[0];

/** What a rule found. It is put into words apart, so that a change of language runs no rule. */
export interface Violation {
  /** From the value that the rule was given. */
  readonly path?: readonly Key[];
  readonly code: string;
  /** Never throws. */
  text(messages: () => Partial<Messages> | undefined): string;
}

const english: Messages = {
  required: 'Required',
  minLength: ({ value, limit }) => `Must have at least ${amount(limit, value)}`,
  maxLength: ({ value, limit }) => `Must have at most ${amount(limit, value)}`,
  min: ({ limit }) =>
    limit instanceof Date
      ? `Must not be before ${limit.toLocaleDateString()}`
      : `Must be at least ${limit}`,
  max: ({ limit }) =>
    limit instanceof Date
      ? `Must not be after ${limit.toLocaleDateString()}`
      : `Must be at most ${limit}`,
  email: 'Must be an e-mail address',
  pattern: 'Must be in the expected format',
  oneOf: 'Must be one of the allowed values',
  must: 'Not valid',
  requires: 'You are not allowed to set this',
  invalid: 'Not the right kind of value',
  failed: 'Could not be checked',
};

function amount(count: number, value: unknown): string {
  return `${count} ${typeof value === 'string' ? 'character' : 'item'}${count === 1 ? '' : 's'}`;
}

export function violation<C extends keyof Messages, D extends DetailsOf<C>>(
  code: C,
  details: D,
  own?: Message<never>,
): Violation {
  const render = (message: unknown): string => {
    const text = typeof message === 'function' ? (message as (d: D) => unknown)(details) : message;
    if (typeof text === 'string') return text;
    refuse('invalid-rule', `The message for "${code}"`, 'text', text);
  };
  return {
    code,
    text(messages) {
      try {
        return render(own ?? messages()?.[code] ?? english[code]);
      } catch (error) {
        runInAction(() => report(error));
        return render(english[code]);
      }
    },
  };
}
