import { Principal } from '../../claims/principal.js';
import { readRequirement, type Requirement } from '../../claims/requirement.js';
import { reportRejection } from '../../lifetime/error-handler.js';
import { shareAnonymous } from '../../model/anonymous.js';
import { hasMethod, refuse } from '../../support/arguments.js';
import { isEmpty } from './emptiness.js';
import { violation, type Message, type Messages, type Violation } from './messages.js';
import {
  checkMessage,
  createRule,
  Rule,
  stepsOf,
  type Context,
  type FieldRule,
  type RuleContext,
} from './rule.js';

/**
 * A rule of your own. It gets every value, empty ones too, and runs again when anything that it
 * read changes.
 *
 * @example
 * ```ts
 * confirm: [must((value, { model }) => value === model.email, 'Must match the e-mail')]
 * ```
 */
export function must<V, M>(
  test: (value: V, context: RuleContext<M>) => boolean,
  message?: Message<{ value: V; model: M }>,
): Rule<V, M> {
  takeCallback('The test of must', test);
  return createRule('must', message, { pure: false }, (value, context) => {
    const passed = test(value as V, context as RuleContext<M>);
    return !answerOf('must', passed) && broken(context, message);
  });
}

/**
 * A rule that takes time. It is debounced, and `signal` aborts when its verdict is no longer wanted.
 * Only what it reads before its first `await` is tracked.
 *
 * @example
 * ```ts
 * email: [required(), mustAsync((value, { signal }) => api.isFree(value, signal), 'In use')]
 * ```
 */
export function mustAsync<V, M>(
  test: (
    value: V,
    context: RuleContext<M> & { readonly signal: AbortSignal },
  ) => PromiseLike<boolean> | boolean,
  message?: Message<{ value: V; model: M }>,
): Rule<V, M> {
  takeCallback('The test of mustAsync', test);
  checkMessage('mustAsync', message);
  return new Rule({
    kind: 'test',
    slow: true,
    test: async (value, context) =>
      (await test(value as V, context as Parameters<typeof test>[1]))
        ? []
        : [broken(context, message)],
  });
}

/** Lets only a user who meets the requirement give a value. Anyone may leave it empty or `false`. */
export function requires(requirement: Requirement, message?: Messages['requires']): Rule<unknown> {
  const checked = readRequirement(requirement);
  shipClaims();
  return createRule('requires', message, { pure: false }, (value, context) => {
    if (isEmpty(value) || value === false) return false;
    const english = 'You are not allowed to set this';
    return !context.meets(checked) && violation('requires', { value }, english, message);
  });
}

/** Makes a bundler keep `Principal` in an app that calls this, since its rules may ask for the user. */
function shipClaims(): void {
  shareAnonymous(Principal.anonymous);
}

function takeCallback(name: string, callback: unknown): void {
  if (typeof callback !== 'function') refuse('invalid-rule', name, 'a function', callback);
  shipClaims();
}

/** The answer of a callback that must not be async: a promise would always count as true. */
export function answerOf(name: string, answer: unknown): boolean {
  if (!hasMethod(answer, 'then')) return Boolean(answer);
  reportRejection(answer);
  const remedy = 'For a check that takes time, use mustAsync.';
  refuse('invalid-rule', `The answer of ${name}`, 'true or false, at once', answer, remedy);
}

function broken(context: Context, message: Message<never> | undefined): Violation {
  const details = {
    value: context.value,
    get model() {
      return context.model;
    },
  };
  return violation('must', details, 'Not valid', message);
}

/**
 * Applies rules only while a condition holds.
 *
 * @example
 * ```ts
 * bonus: [onlyIf(({ meets }) => !meets({ role: 'manager' }), max(500))]
 * ```
 */
export function onlyIf<V, M>(
  condition: (context: RuleContext<M> & { readonly value: V }) => boolean,
  ...rules: FieldRule<NoInfer<V>, NoInfer<M>>[]
): Rule<V, M> {
  takeCallback('The condition of onlyIf', condition);
  const steps = stepsOf(rules, 'The rules of onlyIf');
  return new Rule({
    kind: 'group',
    condition: (context) =>
      answerOf('onlyIf', condition(context as Parameters<typeof condition>[0])),
    steps: () => steps,
  });
}

/** Turns the issues of these rules into warnings, which stop no rule and leave the model valid. */
export function warning<V, M>(...rules: FieldRule<NoInfer<V>, NoInfer<M>>[]): Rule<V, M>;
/** The same, outside a rule set, where the rules give the type. */
export function warning<V, M>(...rules: FieldRule<V, M>[]): Rule<V, M>;
export function warning(...rules: unknown[]): Rule<unknown> {
  const steps = stepsOf(rules, 'The rules of warning');
  return new Rule({ kind: 'group', warning: true, steps: () => steps });
}
