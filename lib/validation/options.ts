import type { Authorizer } from '../claims/authorizer.js';
import type { Principal } from '../claims/principal.js';
import { checkOptions, hasMethod, refuse } from '../support/arguments.js';
import type { Settings } from './engine/finding.js';
import { messagesOf } from './rule-set.js';
import type { Messages } from './rules/messages.js';
import { anonymous } from './rules/user.js';

/** Options of `Validation`. */
export interface ValidationOptions {
  /** Gives the user, for rules that depend on claims. Without it the user is anonymous. */
  authorizer?: Authorizer;
  /** How many milliseconds a value must rest before `mustAsync` checks it. Default 0. */
  debounce?: number;
  /** Translations of the default messages. What a function reads is tracked. */
  messages?: Partial<Messages> | (() => Partial<Messages> | undefined);
}

const MAX_DELAY = 2 ** 31 - 1;

export function settingsOf(options: ValidationOptions): Settings {
  checkOptions(options, { debounce: 'number' });
  const { authorizer, debounce = 0 } = options;
  if (!(debounce >= 0 && debounce <= MAX_DELAY)) {
    refuse('invalid-option', 'options.debounce', `from 0 to ${MAX_DELAY} milliseconds`, debounce);
  }
  if (authorizer !== undefined && !hasMethod(authorizer, 'can')) {
    refuse('invalid-option', 'options.authorizer', 'an Authorizer', authorizer);
  }
  const principal = (): Principal => authorizer?.principal ?? anonymous();
  return { principal, messages: messagesOf(options), debounce };
}
