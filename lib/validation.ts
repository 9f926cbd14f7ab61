/**
 * Rules as data, checked once or kept live over an observable model.
 *
 * @packageDocumentation
 */
export { each, nested } from './validation/rule-set.js';
export { onlyIf, warning } from './validation/rules/custom-rules.js';
export { must, mustAsync, requires } from './validation/rules/custom-rules.js';
export type { Sized } from './validation/rules/emptiness.js';
export type { Issue, Path, ServerIssue } from './validation/rules/issue.js';
export type { RefusalDetails, RefusedText } from './validation/rules/refusal-details.js';
export type { Message, Messages, RefusalMessages } from './validation/rules/messages.js';
export { max, maxLength, min, minLength, type Limit } from './validation/rules/limit-rules.js';
export type { FieldRule, Rule, RuleContext } from './validation/rules/rule.js';
export { rules, type CheckOptions, type RuleSet } from './validation/rule-set.js';
export type {
  ForeignSchema,
  StandardResult,
  StandardSchema,
} from './validation/rules/standard-schema.js';
export type { ValidationOptions } from './validation/options.js';
export { Validation, type FieldState } from './validation/validation.js';
export { email, oneOf, pattern, required } from './validation/rules/value-rules.js';
