import { isList } from '../../model/data.js';
import { originalOf } from '../../model/originals.js';
import { pickedItemOf } from '../../model/stored-copies.js';
import { refuse } from '../../support/arguments.js';
import { isAbsent, isEmpty } from './emptiness.js';
import { violation, wrongType, type Messages } from './messages.js';
import { createRule, isConstant, type Rule, type RuleContext } from './rule.js';

/** Refuses `null`, `undefined`, blank text and an empty list. `0` and `false` are values. */
export function required(message?: Messages['required']): Rule<unknown> {
  return createRule('required', message, { pure: true }, (value) => {
    return isEmpty(value) && violation('required', { value }, 'Required', message);
  });
}

/** The longest address that SMTP can carry. It also bounds the work of the pattern. */
const MAX_EMAIL_LENGTH = 254;
const WORD = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u;
const LABEL = /^(?!-)[\p{L}\p{M}\p{N}-]{1,63}(?<!-)$/u;

/** Fillers and variation selectors count as letters and marks, but cannot be seen. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
/** Full-width and half-width forms, ligatures such as ﬁ, and the styled letters of mathematics. */
const OTHER_FORM = /[\uFF00-\uFFEF\uFB00-\uFB06\u{1D400}-\u{1D7FF}]/u;

/** Whether text has characters that only look like those of an address, such as `ａｎｎ` or `①`. */
function hasStandIns(text: string): boolean {
  if (INVISIBLE.test(text) || OTHER_FORM.test(text)) return true;
  // Not all that NFKC changes: it also splits the Thai vowel ำ, which names have.
  return [...text].some((sign) => sign > '~' && /^[ -~]+$/.test(sign.normalize('NFKC')));
}

function isEmail(text: string): boolean {
  if (text.length > MAX_EMAIL_LENGTH || hasStandIns(text)) return false;
  const [words, labels, extra] = text.split('@').map((part) => part.split('.'));
  if (!labels || extra || labels.length < 2) return false;
  return words!.every((word) => WORD.test(word)) && labels.every((label) => LABEL.test(label));
}

/** Asks for the shape of an e-mail address, in any script, with a dot in its domain. */
export function email(message?: Messages['email']): Rule<string | null | undefined> {
  return createRule('email', message, { pure: true }, (value) => {
    if (isAbsent(value)) return false;
    if (typeof value !== 'string') return wrongType(value);
    return !isEmail(value) && violation('email', { value }, 'Must be an e-mail address', message);
  });
}

/** Asks for text in which `regex` finds a match. Anchor it, with `^` and `$`, to match the whole. */
export function pattern(
  regex: RegExp,
  message?: Messages['pattern'],
): Rule<string | null | undefined> {
  if (!(regex instanceof RegExp)) {
    refuse('invalid-rule', 'The regex of pattern', 'a regular expression', regex);
  }
  return createRule('pattern', message, { pure: true }, (value) => {
    if (isAbsent(value)) return false;
    if (typeof value !== 'string') return wrongType(value);
    const english = 'Must be in the expected format';
    // Unlike `test`, `search` keeps no state in a global regex.
    return (
      value.search(regex) < 0 && violation('pattern', { value, pattern: regex }, english, message)
    );
  });
}

/** Asks for one of these values. Give a function for values that change. */
export function oneOf<V, M>(
  values: readonly NoInfer<V>[] | ((context: RuleContext<M>) => readonly NoInfer<V>[]),
  message?: Messages['oneOf'],
): Rule<V, M> {
  if (typeof values !== 'function' && !isList(values)) {
    refuse('invalid-rule', 'The values of oneOf', 'a list, or a function that gives one', values);
  }
  return createRule('oneOf', message, { pure: isConstant(values) }, (value, context) => {
    if (isAbsent(value)) return false;
    const allowed = typeof values === 'function' ? values(context as RuleContext<M>) : values;
    // A deep draft has a stand-in for the object that was picked, and MobX may have a copy.
    const isAllowed = [value, originalOf(value), pickedItemOf(value)].some((it) =>
      allowed.includes(it as V),
    );
    const english = 'Must be one of the allowed values';
    return !isAllowed && violation('oneOf', { value, values: allowed }, english, message);
  });
}
